from django.urls import path

from worksheets.views.reports import (
    before_issuing,
    client_links,
    files,
    issuing,
    sign_off,
    text,
    verify,
    workspace,
)

_PROJECT = "projects/<slug:project_id>/"
_REVISION = "projects/<slug:project_id>/revisions/<slug:letter>/"

urlpatterns = [
    path("projects/<slug:project_id>/links/", client_links.links, name="client-links"),
    path(
        "projects/<slug:project_id>/links/<slug:link_id>/revoke/",
        client_links.revoke,
        name="client-link-revoke",
    ),
    path("shared/<slug:token>/", client_links.client_page, name="client-page"),
    path(
        "shared/<slug:token>/report.pdf",
        client_links.client_page,
        {"as_pdf": True},
        name="client-pdf",
    ),
    path(_PROJECT + "report/", text.outline, name="report-text"),
    path(_PROJECT + "report/text/<slug:section_key>/", text.section_page, name="report-section"),
    path(_PROJECT + "report/text/<slug:section_key>/preview/", text.preview, name="report-preview"),
    path(_PROJECT + "report/figures/<slug:figure_id>/", files.figure_image, name="report-figure"),
    path(_PROJECT + "report/files/", files.file_list, name="report-files"),
    path(
        _PROJECT + "report/files/<slug:block>.<slug:suffix>", files.report_file, name="report-file"
    ),
    path(_PROJECT + "reports/", issuing.reports, name="reports"),
    path(_PROJECT + "reports/draft/", issuing.draft, name="report-draft"),
    path(_PROJECT + "jobs/<slug:job_id>/", issuing.job_page, name="report-job"),
    path(_PROJECT + "jobs/<slug:job_id>/cancel/", issuing.cancel_job, name="report-job-cancel"),
    path(_PROJECT + "jobs/<slug:job_id>/draft.pdf", issuing.draft_pdf, name="draft-pdf"),
    path(_PROJECT + "revisions/<slug:letter>.pdf", issuing.revision_pdf, name="revision-pdf"),
    path("certificate.crt", issuing.authority_certificate, name="certificate"),
    path(_REVISION, sign_off.revision_page, name="revision"),
    path(_PROJECT + "check/", before_issuing.check_page, name="check"),
    path(_REVISION + "inputs/", workspace.inputs_page, name="revision-inputs"),
    path(_REVISION + "rooms/<slug:room_id>/", workspace.room_page, name="revision-room"),
    path(_REVISION + "comments/", workspace.comment, name="revision-comment"),
    path(_PROJECT + "comments/<slug:comment_id>/", workspace.answer, name="comment-answer"),
    path(_REVISION + "sign/", sign_off.sign, name="revision-sign"),
    path(_REVISION + "send-back/", sign_off.send_back, name="revision-send-back"),
    path("verify/", verify.verify_page, name="verify"),
]
