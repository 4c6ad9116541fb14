"""From a model and its points to plans that open their rooms, and a drawing marked by hand."""

import io
from itertools import combinations

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.support.files import ifc_models
from worksheets.examples.block import example_block
from worksheets.models import Project
from worksheets.models.building.floor_plans import plans_in
from worksheets.models.inheriting import inheritance
from worksheets.services.files.importing import current_tree
from worksheets.services.projects import structure

_BOXES = """texts => texts.map(text => {
  const box = text.getBoundingClientRect(), air = 0.17 * Math.min(box.width, box.height);
  return [text.textContent, box.left + air, box.top + air, box.right - air, box.bottom - air];
})"""


def upload(page, name, content, button):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name=button).click()


def click_at(page, target, x, y):
    """At a point in the target's own units."""
    area = page.locator(f"[data-target={target}]")
    area.scroll_into_view_if_needed()
    find = """(area, [x, y]) => {
      const [scale, left, bottom] = area.dataset.view.split(" ").map(Number);
      const at = new DOMPoint(left + scale * x, bottom - scale * y)
        .matrixTransform(area.getScreenCTM());
      return [at.x, at.y];
    }"""
    page.mouse.click(*area.evaluate(find, [x, y]))


def assert_is_clear(page):
    assert [one["id"] for one in Axe().run(page).response["violations"]] == []
    for plan in page.locator("svg.plan").all():
        boxes = [box for box in plan.locator("text").evaluate_all(_BOXES) if box[1] < box[3]]
        for one, other in combinations(boxes, 2):
            across = min(one[3], other[3]) - max(one[1], other[1])
            assert min(across, min(one[4], other[4]) - max(one[2], other[2])) <= 0, (one, other)


def test_a_model_and_its_points_become_plans(page_of, owner, team):
    project = structure.create_project(owner, team, Project(name="House", language="en"))
    page = page_of(owner)
    page.goto(f"/projects/{project.pk}/plans/")
    page.get_by_role("link", name="Take in a model").click()
    upload(page, "house.ifc", ifc_models.house(), "Read the model")
    expect(page.locator("#uncertain")).to_contain_text("105 Balkong is no room")
    assert_is_clear(page)
    page.get_by_label("Vents").select_option("1")
    page.get_by_role("button", name="Confirm and store").click()

    page.get_by_role("link", name="Take in facade points").click()
    upload(page, "points.csv", ifc_models.points_csv(), "Read the points")
    page.get_by_label("The column Lden holds").select_option("road:level")
    page.get_by_label("The level applies").select_option(label="In free field (noise map)")
    page.get_by_label("origin, height").fill("40")
    for corner in ((-0.3, -0.3), (8.4, 6.4)):
        click_at(page, "model", *corner)
        click_at(page, "map", *ifc_models.on_map(corner[0] + 0.3, corner[1] - 0.2))
    page.get_by_role("button", name="Show the preview").click()
    expect(page.get_by_role("status")).to_contain_text("With none: 0")
    assert_is_clear(page)
    page.get_by_role("button", name="Confirm and store").click()

    expect(page.locator("svg.plan")).to_contain_text("Red zone")
    assert_is_clear(page)
    [plan] = plans_in(current_tree(project))
    assert [plan.east, plan.rotation] == pytest.approx([597000, 30], abs=0.1)
    page.locator("svg.plan a", has_text="101 Sov").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("101 Sov")


def test_a_drawing_gets_a_scale_and_two_clicks_for_a_facade(page_of, owner, team):
    project = example_block()
    project.buildings[0].storeys[0].plans.clear()
    project.rooms[0].facades[0].length = None
    inheritance.resolve(project)
    structure.create_project(owner, team, project)
    picture, page = io.BytesIO(), page_of(owner, viewport={"width": 1440, "height": 1400})
    Image.new("RGB", (1000, 600), "white").save(picture, "PNG")
    page.goto(f"/projects/{project.pk}/plans/")
    assert_is_clear(page)
    page.get_by_role("link", name="Storey 1").click()
    page.get_by_role("link", name="Upload this storey's drawing").click()
    upload(page, "plan.png", picture.getvalue(), "Upload the drawing")
    page.get_by_label("What to mark").select_option("scale")
    page.get_by_label("The known distance").fill("20")
    click_at(page, "drawing", 100, 300)
    click_at(page, "drawing", 900, 300)
    expect(page.locator("#marks")).to_contain_text("The scale is set")
    click_at(page, "drawing", 100, 100)
    click_at(page, "drawing", 340, 100)
    expect(page.locator("#marks")).to_contain_text("Facades marked: 1 of 10")
    assert_is_clear(page)
    facade = current_tree(project).rooms[0].facades[0]
    assert [facade.length, facade.area] == pytest.approx([6, 6 * 2.4], abs=0.1)
