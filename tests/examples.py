"""Scenarios with known answers."""

from becsi_core import Equations, Scenario

EXAMPLE_1 = Scenario([[2, 3], [3], [1, 2]], [2, 1, 3], [0.2, 0.3, 0.5])
LINEAR = Scenario(
    [[], []],
    [4, 3],
    joint_erasure={"00": 0.1, "01": 0.2, "10": 0.3, "11": 0.4},
    equations=[
        Equations(1, 1, [[1, 1, 0, 0]]),
        Equations(2, 1, [[1, 1, 0, 0], [0, 0, 1, 2]]),
        Equations(1, 2, [[1, 0, 1]]),
    ],
)
AWKWARD_LABELS = ["</script>", "=1+1", "$x_1$ & 50%", "Zoë", "<img src=x onerror=alert(1)>"]
