"""The built-in machines. Each assembles physics, objectives and limits into a `Model`."""

from studies.machines.centrifugal import CENTRIFUGAL
from studies.machines.commutator import COMMUTATOR
from studies.machines.cone import CONE
from studies.machines.disc import DISC
from studies.machines.multiplate import MULTIPLATE

MACHINES = {model.name: model for model in (MULTIPLATE, DISC, CONE, CENTRIFUGAL, COMMUTATOR)}
