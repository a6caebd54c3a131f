import msgspec
from hypothesis import given, settings
from hypothesis import strategies as st

from bifolium.images.canvases import Service, read_canvases

SERVICE = {"id": "https://x.org/a/", "type": "ImageService3", "profile": "level2"}
IMAGE = {"id": "https://x.org/a.jpg", "type": "Image", "service": [{"id": "https://x.org/login"}, SERVICE]}
KEYS = st.sampled_from(["id", "type", "@value", "items", "selector", "value", "source", "service", "region"])
ANY = st.recursive(
    st.sampled_from(
        [None, 1, 1e400, "", "Choice", "SpecificResource", "https://x.org/\ud800", "xywh=0,0,1,1"]
    ),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


def manifest(body, target="", **canvas):
    annotations = [{"items": [{"body": body, "target": target}]}]
    return {
        "items": [{"id": "c", "type": "Canvas", "width": 10, "height": 20, "items": annotations} | canvas]
    }


def test_a_selected_part_is_asked_of_the_image_service():
    body = {"type": "SpecificResource", "source": IMAGE, "selector": {"region": "1,2,3,4", "rotation": "90"}}
    target = {"source": "c", "selector": {"value": "xywh=percent:50,0,50,100"}}
    (canvas,) = read_canvases(manifest(body, target, label={"en": ["p.", "1"], "fr": ["un"]}), "fr-CA")
    assert (canvas.image, canvas.label, canvas.covered, canvas.service) == (
        "https://x.org/a/1,2,3,4/max/90/default.jpg",
        "un",
        (5, 0, 5, 20),
        Service("https://x.org/a", 3, "level2"),
    )


@settings(max_examples=60, derandomize=True, deadline=None)
@given(ANY, ANY, ANY)
def test_odd_values_lose_no_canvas(body, target, stated):
    odd = manifest([body, IMAGE], target, label=stated, width=stated, thumbnail=stated)
    (canvas,) = read_canvases(odd, "en")
    assert b"//x.org/" in msgspec.msgpack.encode(canvas)
