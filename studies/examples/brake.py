"""The multiple-disc clutch brake of Osyczka, as Deb and Srinivasan pose it."""

import numpy as np
from numpy.typing import NDArray

import clutchopt

Array = NDArray[np.float64]

FRICTION = 0.5
DENSITY = 7800.0  # kg/m³
INERTIA = 55.0  # kg·m²
BEARING_TORQUE = 3.0  # N·m
GAP = 0.0005  # m


@clutchopt.model(
    inputs={
        "inner_radius": "mm",
        "outer_radius": "mm",
        "thickness": "mm",
        "force": "N",
        "faces": "",
        "speed": "rpm",
    },
    outputs={
        "mass": "kg",
        "stop_time": "s",
        "torque": "N*m",
        "face_width": "mm",
        "length": "mm",
        "pressure": "MPa",
        "sliding_speed": "m/s",
        "pressure_speed": "MPa*m/s",
    },
)
def brake(
    inner_radius: Array, outer_radius: Array, thickness: Array, force: Array, faces: Array, speed: Array
) -> dict[str, Array]:
    """Multiple-disc clutch brake"""
    inner, outer, plate = inner_radius / 1000, outer_radius / 1000, thickness / 1000
    omega = speed * np.pi / 30
    area = np.pi * (outer**2 - inner**2)
    radius = 2 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2)
    torque = FRICTION * force * faces * radius
    pressure = force / area / 1e6
    return {
        "mass": DENSITY * area * plate * (faces + 1),
        "stop_time": INERTIA * omega / (torque + BEARING_TORQUE),
        "torque": torque,
        "face_width": outer_radius - inner_radius,
        "length": (faces + 1) * (plate + GAP) * 1000,
        "pressure": pressure,
        "sliding_speed": omega * radius,
        "pressure_speed": pressure * omega * radius,
    }
