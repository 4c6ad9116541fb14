"""An installation whose keys.secret is gone, or is another's."""

import pytest
from allauth.mfa.totp.internal.auth import TOTP
from django.core.management import CommandError, call_command
from django.urls import reverse

from tests.support.builders import PASSWORD
from tests.support.issued import issue
from worksheets.models import SigningKey
from worksheets.services.changes import Refused
from worksheets.services.installation import lost_keys
from worksheets.services.signing import certificates, keys
from worksheets.site import data_folder, environment


@pytest.fixture(params=["", "another installation's secret"])
def lost(request, owner, settings, monkeypatch, tmp_path):
    """The authority as it was."""
    monkeypatch.setattr(certificates, "_KEY_BITS", 2048)
    authority = keys.authority()
    TOTP.activate(owner, "JBSWY3DPEHPK3PXP")
    monkeypatch.setenv("LYDSKJEMA_DATA", str(tmp_path))
    if request.param:
        (tmp_path / data_folder.KEY_SECRET).write_text(request.param)
    settings.KEY_SECRET = request.param
    return authority


def test_a_missing_secret_is_not_invented(monkeypatch, tmp_path):
    monkeypatch.setenv("LYDSKJEMA_DATA", str(tmp_path))
    data_folder.prepare()
    (tmp_path / data_folder.KEY_SECRET).unlink()
    data_folder.prepare()
    assert not data_folder.secret(data_folder.KEY_SECRET)


def test_it_serves_its_reports_but_takes_no_backup(lost, project, owner, client_of, tmp_path):
    assert not lost_keys.start()
    issue(project, owner)
    client = client_of(owner)
    assert client.get(reverse("revision-pdf", args=[project.pk, "A"])).status_code == 200
    assert "lost the secret" in client.get(reverse("certificate")).text
    page = client.post(reverse("reports", args=[project.pk]), follow=True)
    assert "lost the secret" in page.text
    with pytest.raises(CommandError, match="does not open"):
        call_command("backup", tmp_path / "backup.zip")
    assert not (tmp_path / "backup.zip").exists()


def test_a_new_authority_lets_it_sign_and_everybody_log_in(lost, owner, team, client, capsys):
    client.post(reverse("account_login"), {"login": owner.email, "password": PASSWORD})
    assert "lost the secret" in client.post(reverse("mfa_authenticate"), {"code": "123456"}).text
    call_command("new_authority")
    assert f"off for {owner.email}" in capsys.readouterr().out
    assert lost_keys.opens(data_folder.secret(data_folder.KEY_SECRET))
    assert keys.signer(owner, team).chain[0] != lost.certificate
    assert SigningKey.objects.filter(holder__startswith="lost:").count() == 1
    with pytest.raises(Refused, match="No key is lost"):
        lost_keys.new_authority()


@pytest.mark.parametrize("address", ["lyd.example", "lyd.example:8000", "https://", "http://a:b"])
def test_an_address_needs_a_scheme_and_a_host(monkeypatch, address):
    monkeypatch.setenv("LYDSKJEMA_URL", address)
    with pytest.raises(SystemExit, match="must start with https://"):
        environment.web_address("LYDSKJEMA_URL")
