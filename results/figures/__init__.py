"""Static figures, drawn with seaborn and matplotlib. Their data is built apart from their drawing."""
