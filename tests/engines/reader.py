"""What a reader does with a page, in any engine. Every look at the page is repeated until it succeeds."""

import json

from engines.drivers import eventually

# The first of the elements that are shown and, if a text is given, have just that text.
_FIND = """[...document.querySelectorAll({selector})].find(
    (one) => one.getClientRects().length && [one.textContent.trim(), ""].includes({text}))"""

# A point at which the element is on top, once its fonts have loaded and it has stopped moving.
_TARGET = """(async (element) => {
    if (!element) return null;
    await document.fonts.ready;
    element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    const centre = () => {
      const box = element.getClientRects()[0];
      return [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
    };
    const before = centre();
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const isStill = String(before) === String(centre());
    return isStill && element.contains(document.elementFromPoint(...before)) ? before : null;
})"""


def _element(selector, text=""):
    return _FIND.format(selector=json.dumps(selector), text=json.dumps(text))


class Reader:
    def __init__(self, driver, site):
        self.driver, self.site = driver, site

    def open(self, path, suffix=""):
        self.driver.go((self.site / path).as_uri() + suffix)
        self.expect("document.readyState === 'complete' && document.fonts.status === 'loaded'", True)

    def value(self, expression):
        script = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        return json.loads(self.driver.evaluate(script))

    def expect(self, expression, expected):
        def check():
            found = self.value(expression)
            assert found == expected, f"{expression} is {found!r}, not {expected!r}"

        eventually(check)

    def expect_texts(self, selector, expected):
        """The texts of the elements that are shown, as they are shown."""
        self.expect(
            f"""[...document.querySelectorAll({json.dumps(selector)})]
                .filter((one) => one.getClientRects().length)
                .map((one) => (one.innerText ?? one.textContent).trim().replace(/\\s+/g, " "))""",
            expected,
        )

    def expect_style(self, selector, name, expected, pseudo=""):
        style = f"getComputedStyle({_element(selector)}, {json.dumps(pseudo)})"
        self.expect(f"{style}.getPropertyValue({json.dumps(name)})", expected)

    def box(self, selector):
        return eventually(lambda: self.value(f"{_element(selector)}.getBoundingClientRect()"))

    def hover(self, selector, text=""):
        def target():
            point = self.value(f"{_TARGET}({_element(selector, text)})")
            assert point, f"{selector} is missing, covered or moving"
            return point

        self.driver.point(*eventually(target))

    def click(self, selector, text=""):
        self.hover(selector, text)
        self.driver.click()

    def press(self, *keys):
        for key in keys:
            self.driver.press(key)
