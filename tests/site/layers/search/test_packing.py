import random
from array import array

from bifolium.site.layers.search.packing import as_text, pack, planes_of, planes_of_steps

UNPACK = """(texts) => Promise.all(texts.map(async (text) => {
  const [value, numbers] = await Bifolium.search.unpack(text);
  return [value, [...numbers]];
}))"""


def test_steps_wrap_round_and_take_only_the_planes_that_they_need():
    assert planes_of_steps(array("I", [5, 300, 2]), 400) == [bytes([5, 39, 214]), bytes([0, 1, 0])]
    assert planes_of_steps(array("I", [7, 6]), 255) == [bytes([7, 255])]
    assert planes_of_steps(array("I"), 400) == [b"", b""]


def test_any_bytes_can_stand_in_a_string_and_grow_by_a_seventh():
    for data in (bytes(range(256)) * 7, b"\\" * 7, b'\0\n\r"' * 7):
        text = as_text(data)
        assert not set(text) & set('\0\n\r"\\')
        assert len(text.encode()) == len(data) * 8 // 7 + 1


def test_the_browser_unpacks_what_python_packs(sample, search):
    generator = random.Random(4)
    texts, expected = [], []
    for length in [*range(200), 40_001]:
        limit = generator.choice([1, 255, 256, 70_000, 2**24])
        numbers = [generator.randint(0, limit) for _ in range(length % 50)]
        members = ["".join(generator.choices('a"\\\né𐌰', k=length)), length][: length % 3]
        texts.append(as_text(pack(tuple(members), planes_of(array("I", numbers), limit))))
        expected.append([members, numbers])
    assert search(sample).page.evaluate(UNPACK, texts) == expected
