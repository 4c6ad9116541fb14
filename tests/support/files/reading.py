"""A file as a project in memory, the way that the commands read it."""

from worksheets.exchange.spreadsheets.files.tables import File
from worksheets.exchange.spreadsheets.project_tables import ProjectTables
from worksheets.models import Project
from worksheets.models.inheriting.inheritance import resolve
from worksheets.services.files import project_files


def read_rooms(data, answers=None):
    project = Project()
    return ProjectTables([File("", data)], answers or {}, project).plan(project, whole=True)


def read_project(content):
    project = project_files.check(content).project
    resolve(project, keep=True)
    return project
