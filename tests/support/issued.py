"""Revisions with stand-in bytes, for tests that need no rendered report."""

from worksheets.assessment.result import assess
from worksheets.models import Project, Revision, Signature
from worksheets.models.revisions import Objection
from worksheets.models.tree import documents
from worksheets.services.signing.revisions import next_letter
from worksheets.sheets.registry import METHOD_VERSION


def issue(project, *signers, sent_back_by=None):
    """The next revision, signed by each of `signers` in the order of the stages."""
    project = Project.objects.get(pk=project.pk)
    letter = next_letter(project)
    revision = Revision.objects.create(
        project=project,
        letter=letter,
        project_version=project.version,
        inputs=documents.to_document(project),
        results=[assess(room).figures() for room in project.rooms],
        method_version=METHOD_VERSION,
        unsigned_pdf=f"%PDF {letter}".encode(),
    )
    for stage, user in zip(Signature.Stage.values, signers, strict=False):
        addition = f" {stage}".encode()
        revision.signatures.create(stage=stage, user=user, signer_name=user.name, addition=addition)
    if sent_back_by:
        Objection.objects.create(revision=revision, user_name=sent_back_by.name, comment="Why?")
    return revision
