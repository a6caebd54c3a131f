"""Canvases are resolved by the manifests that the edition has."""

import json

from editions import tei
from images.scans import scan

HOST = "https://x.org"
CONTEXT = "http://iiif.io/api/presentation/{}/context.json"


def version_2():
    service = {"@id": f"{HOST}/i/a", "profile": "http://iiif.io/api/image/2/level1.json"}
    image = {
        "@id": f"{HOST}/a.jpg",
        "@type": "dctypes:Image",
        "width": 2000,
        "height": 3000,
        "service": service,
    }
    choice = {"@type": "oa:Choice", "default": image, "item": [{"@id": f"{HOST}/uv.jpg"}]}
    label = [{"@value": "Bl. 1", "@language": "de"}, {"@value": "f. 1", "@language": "en"}]
    canvas = {"@id": "http://x.org/p1", "@type": "sc:Canvas", "label": label, "width": 1000, "height": "1500"}
    return {
        "@context": CONTEXT.format(2),
        "sequences": [{"canvases": [canvas | {"images": [{"resource": choice}]}]}],
    }


def version_3():
    def canvas(name, body, region=""):
        annotation = {"type": "Annotation", "body": body, "target": f"{HOST}/canvas/{name}{region}"}
        stated = {"id": f"{HOST}/canvas/{name}", "type": "Canvas", "label": {"none": [name]}}
        return stated | {"width": 40, "height": 60, "items": [{"items": [annotation]}]}

    plain = {"id": f"{HOST}/b.png", "type": "Image"}
    canvases = [
        canvas("b", {"type": "Choice", "items": [plain]}, "#xywh=10,10,20,30"),
        canvas("c", {"id": f"{HOST}/files/c.tif", "type": "Image"}),
        canvas("sound", {"id": f"{HOST}/d.mp3", "type": "Sound"}),
        canvas("script", {"id": "javascript:alert(1)", "type": "Image"}),
    ]
    return {"@context": CONTEXT.format(3), "items": canvases}


def test_canvases_give_their_images_labels_and_coordinates(edition):
    body = (
        f'<pb facs="{HOST}/p1"/><l facs="{HOST}/p1#xywh=percent:10,10,50,50">a</l>'
        f'<pb n="2" facs="{HOST}/p1#xywh=500,0,500,1500"/><l facs="{HOST}/p1#xywh=600,0,9,9">b</l>'
        f'<pb corresp="{HOST}/canvas/b"/><l facs="10,10,5,5">c</l>'
        f'<pb facs="{HOST}/canvas/c"/><l facs="1,1,5,5">d</l>'
        f'<pb facs="{HOST}/canvas/sound"/><pb facs="{HOST}/canvas/script"/><pb facs="F7.TIF"/>'
        f'<figure><graphic url="{HOST}/p1#xywh=1,2,3,4"/></figure>'
    )
    edition.write("a.xml", tei(body))
    edition.write("library/manifest", json.dumps(version_3()).encode("utf-16"))
    edition.write("c.tif", scan(kind="TIFF"))
    edition.write("broken.json", '{"@context": "http://iiif.io/api/presentation/3/context.json",\n]')
    edition.write(
        "bifolium.toml",
        f'images.addresses."{{name}}.tif" = "{HOST}/iiif/3/{{name}}/info.json"\n'
        f'[catalog]\n"{HOST}/manifest" = "library/manifest"\n"{HOST}/files/" = "."',
    )
    edition.build()
    # A manifest that is added later is noticed.
    edition.write("two.json", json.dumps(version_2()).replace("/", "\\/"))
    page = edition.publish(tei(body))
    figures = [
        (
            figure.find("figcaption").text_content().strip(),
            figure.xpath("string(.//img/@src)").removeprefix(HOST).rpartition("/full/c")[2],
            figure.xpath("string(.//svg/@viewbox)"),
        )
        for figure in page.xpath("//aside/figure[.//img]")
    ]
    assert figures == [
        ("Facsimile f. 1", "/i/a/full/full/0/default.jpg", "0 0 1000 1500"),
        ("Facsimile 2", "/i/a/1000,0,1000,3000/full/0/default.jpg", "500 0 500 1500"),
        ("Facsimile b", "/b.png", "10 10 20 30"),
        ("Facsimile c", ".jpg", "0 0 40 60"),
        ("Facsimile", "/iiif/3/F7/full/max/0/default.jpg", ""),
    ]
    assert page.xpath("//polygon/@points")[0] == "100,150 600,150 600,900 100,900"
    assert page.xpath("//article//img/@src") == [f"{HOST}/i/a/2,4,6,8/full/0/default.jpg"]
    assert [(found.kind, found.location.line) for found in edition.report.diagnostics] == [
        *[("missing-image", 1)] * 2,
        ("bad-manifest", 2),
    ]
    assert edition.page("texts/a/images.html").xpath("//img/@src")[0] == f"{HOST}/i/a/full/240,/0/default.jpg"
