"""Lesson 0 by keyboard, by touch and by a presenter's remote, and the codebooks in lesson 2."""

from playwright.sync_api import expect

from tests.browser.screen import overflows, press
from tests.explorer.pages.learn.test_counting import COUNTED, QUESTIONS, typed

LESSON_0 = "?page=learn&lesson=0"


def test_a_student_does_lesson_0_by_keyboard_and_finds_it_again(new_page, server):
    page = new_page(server.url + LESSON_0)
    sheet = page.get_by_role("region", name="Worksheet")
    page.get_by_label("How many edge ends are there?").fill("7")
    page.keyboard.press("Enter")
    expect(sheet.get_by_role("status")).to_contain_text("number of edges")
    page.keyboard.press("Backspace")
    for key, question in QUESTIONS.items():
        expect(sheet.get_by_label(question.ask).and_(page.locator(":focus-within"))).to_be_visible()
        if question.options:
            page.keyboard.press("Tab")
        else:
            page.keyboard.type(typed(COUNTED[key]))
        page.keyboard.press("Enter")
        expect(sheet.get_by_role("status")).to_contain_text("Right.")
        page.keyboard.press("Enter")
    expect(page.get_by_text("Lesson 0 done")).to_be_visible()
    expect(sheet).to_contain_text("L for any undirected network")
    assert overflows(page) == []
    page.reload()
    expect(page.get_by_role("region", name="Your answers")).to_contain_text("20 of 20")


def test_a_phone_can_type_a_fraction_and_a_minus(browser, server):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with browser.new_context(**phone) as context:
        page = context.new_page()
        page.goto(server.url + LESSON_0)
        sheet = page.get_by_role("region", name="Worksheet")

        def tap(name):
            sheet.get_by_role("button", name=name, exact=True).tap()

        def answer(key, first, button, second):
            sheet.get_by_label(QUESTIONS[key].ask).tap()
            page.keyboard.type(first)
            tap(button)
            page.keyboard.type(second)
            tap("Check")
            expect(sheet.get_by_role("status")).to_contain_text("Right.")

        tap("Modules")
        answer("exit", "1", "Fraction bar", "14")
        tap("Recipe")
        expect(sheet).to_contain_text("L for any")
        page.get_by_role("button", name=QUESTIONS["delta"].title).tap()
        answer("delta", "0,5", "Minus sign", "01")
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_remote_shows_each_answer_and_goes_on(new_page, server):
    page = new_page(f"{server.url}{LESSON_0}&present=on")
    sheet = page.get_by_role("region", name="Worksheet")
    expect(sheet).to_contain_text("Question 1 of")
    page.keyboard.press("PageDown")
    expect(sheet.get_by_role("status")).to_contain_text("make 14 ends")
    page.keyboard.press("PageDown")
    expect(sheet).to_contain_text("Question 2 of")
    press(page, "Karate")
    expect(page.get_by_role("row").last).to_contain_text("−0.0783")
    assert overflows(page) == []


def test_lesson_2s_codebooks_follow_the_partition_and_outlast_a_reload(visit):
    page = visit("page=learn&lesson=2")
    books = page.get_by_role("region", name="Codebooks")
    expect(books).to_contain_text("L = 4.7044 bits per step")
    press(page, "Start from LPAf's")
    expect(books.get_by_role("heading", name="Module codebook")).to_have_count(3)
    page.reload()
    expect(books).to_contain_text("= 4.3118 bits per step")
    assert overflows(page) == []
