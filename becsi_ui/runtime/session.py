"""All that the server keeps for one user."""

import secrets
from dataclasses import dataclass, field

from becsi_ui.jobs.user_jobs import Jobs
from becsi_ui.parts.tree import Node
from becsi_ui.state.workspace import Workspace


@dataclass
class Session:
    workspace: Workspace
    jobs: Jobs = field(default_factory=Jobs)
    last_drawn: dict[str, Node] = field(default_factory=dict)
    """Each panel's last whole tree. It stays up, dimmed, while the next one waits for a job."""
    identity: str = field(default_factory=lambda: secrets.token_hex(4))
