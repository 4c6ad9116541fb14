"""Plays the part of an open live page, without a browser."""

import html
import json
import re


def _attribute(name, response):
    return json.loads(html.unescape(re.search(f'{name}="([^"]*)"', response.content.decode())[1]))


class OpenPage:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self.state = _attribute('name="state" value', client.get(url))
        self.texts = dict(self.state["seen"])

    def name(self, ending):
        """The first field whose name ends like this."""
        return next(name for name in self.texts if name.endswith(ending))

    def send(self, typed=(), lose_reply=False, **buttons):
        """Type into fields, by the end of their names, and return the reply's text."""
        self.texts |= {self.name(ending): text for ending, text in dict(typed).items()}
        self.state["sequence"] += 1
        data = {**self.texts, **buttons, "state": json.dumps(self.state)}
        response = self.client.post(self.url, data, headers={"HX-Request": "true"})
        assert response.status_code == 200
        if not lose_reply:
            self.receive(response)
        return html.unescape(response.content.decode())

    def receive(self, response):
        self.state = _attribute("data-state", response)
        self.texts = _attribute("data-texts", response)
