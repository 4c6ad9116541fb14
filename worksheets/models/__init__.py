from worksheets.models.alternatives import Adjustment, Alternative
from worksheets.models.building.element_types import ElementType
from worksheets.models.building.facades import Exposure, Facade, FacadeElement
from worksheets.models.building.floor_plans import FloorPlan, ModelJob
from worksheets.models.building.outdoor_areas import OutdoorArea
from worksheets.models.building.places import Building, Dwelling, Side, SideLevel, Storey
from worksheets.models.building.rooms import Room, Surface
from worksheets.models.history import Change
from worksheets.models.library import LibraryItem
from worksheets.models.parts import Part
from worksheets.models.people.sharing import ClientLink, Guest, Invitation
from worksheets.models.people.teams import Membership, Role, Team, User
from worksheets.models.people.tokens import ApiToken
from worksheets.models.projects import NoiseSource, Project, SizeAllowance, Train
from worksheets.models.reasons import Reason
from worksheets.models.report_text import Figure, Section, StandardText
from worksheets.models.revisions import (
    Comment,
    Objection,
    RecordGap,
    ReportJob,
    Revision,
    Signature,
    SigningKey,
    SigningOptions,
)
from worksheets.models.schedules import Offer, Schedule
from worksheets.models.uploads import Upload
from worksheets.models.worksheets import Row, Worksheet

__all__ = [
    "Adjustment",
    "Alternative",
    "ApiToken",
    "Building",
    "Change",
    "ClientLink",
    "Comment",
    "Dwelling",
    "ElementType",
    "Exposure",
    "Facade",
    "FacadeElement",
    "Figure",
    "FloorPlan",
    "Guest",
    "Invitation",
    "LibraryItem",
    "Membership",
    "ModelJob",
    "NoiseSource",
    "Objection",
    "Offer",
    "OutdoorArea",
    "Part",
    "Project",
    "Reason",
    "RecordGap",
    "ReportJob",
    "Revision",
    "Role",
    "Room",
    "Row",
    "Schedule",
    "Section",
    "Side",
    "SideLevel",
    "Signature",
    "SigningKey",
    "SigningOptions",
    "SizeAllowance",
    "StandardText",
    "Storey",
    "Surface",
    "Team",
    "Train",
    "Upload",
    "User",
    "Worksheet",
]
