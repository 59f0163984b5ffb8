"""Pure formulas, one module a subject. Arguments and results are in SI, temperatures in °C.

Every function takes numbers or numpy arrays and broadcasts them. The sources, as the docstrings name them:

- Borbás: Borbás Lajos, "Súrlódó tengelykapcsolók" (friction clutches), lecture notes.
- Szőke: Szőke Béla, "A soklemezes tengelykapcsoló be- és kikapcsolási folyamata", 1966.
- Zibelnik: Miha Zibelnik, "Zagonska sklopka" (a start-up clutch), University of Ljubljana, 2005.
- Huszár: Huszár István, "Kettős zsugorgyűrűs kommutátorok erőjátékának számítása", 1966.
"""
