"""What kind of thing each TEI element is. The XSLT reads the marks made from these lists."""

from bifolium.tei.marks import DATA_IN_TEXT
from bifolium.tei.names import MATHML, MENOTA, Element, tags

DIVISIONS = tags("div div1 div2 div3 div4 div5 div6 div7")
DOCUMENTS = tags("TEI teiCorpus")
SECTIONS = DIVISIONS | tags("text group front body back sourceDoc surfaceGrp standOff")

ENTRIES = tags("person personGrp persona place org event object nym")

RECORDS = ENTRIES | tags(
    """teiHeader fileDesc titleStmt editionStmt publicationStmt seriesStmt notesStmt sourceDesc biblFull
    encodingDesc editorialDecl refsDecl classDecl taxonomy category charDecl char glyph appInfo application
    profileDesc langUsage textClass correspDesc correspAction correspContext particDesc settingDesc setting
    textDesc calendarDesc handNotes revisionDesc listChange recordingStmt recording scriptStmt metDecl
    unitDecl unitDef msDesc msPart msFrag msIdentifier objectIdentifier msContents msItem msItemStruct
    physDesc objectDesc supportDesc layoutDesc handDesc typeDesc scriptDesc decoDesc bindingDesc sealDesc
    history additional adminInfo recordHist custodialHist langKnowledge"""
)
"""Their children are fields, each shown with a label, unless running text stands between them."""

CONTAINERS = (
    SECTIONS
    | DOCUMENTS
    | tags(
        """floatingText lg sp spGrp list listBibl listPerson listPlace listOrg listEvent listNym listObject
        listRelation listWit listApp listChange listAnnotation listForest forest table figure titlePage
        docTitle argument epigraph postscript castList castGroup set prologue epilogue performance
        annotationBlock superEntry surface facsimile abstract availability noteGrp"""
    )
)
"""Blocks that hold other blocks, and no running text."""

BLOCKS = (
    CONTAINERS
    | RECORDS
    | tags(
        """p ab head l speaker item headLabel headItem row cell figDesc titlePart docImprint docEdition byline
        imprimatur opener closer dateline salute signed trailer address addrLine castItem u post writing
        entry entryFree dictScrap hom re sense zone line witness relation change eg eTree eLeaf triangle
        handNote typeNote scriptNote decoNote layout binding seal custEvent licence view camera caption
        graph tree"""
    )
    | {"{http://www.tei-c.org/ns/Examples}egXML"}
)

BLOCKS_AMONG_BLOCKS = tags(
    """stage quote q said cit bibl biblStruct label note desc docAuthor docDate meeting incident kinesic
    vocal sound tech formula notatedMusic roleDesc fw"""
)
"""These are blocks in a container, and phrases in running text."""

SILENT = tags(
    """index link linkGrp join joinGrp alt altGrp timeline when interp interpGrp spanGrp fs fLib fvLib fsdDecl
    certainty precision respons substJoin listTranspose transpose undo redo move shift divGen xenoData
    tagsDecl styleDefDecl schemaRef listPrefixDef prefixDef cRefPattern citeStructure refState
    variantEncoding catRef path annotation schemaSpec
    S L anaGrp anaChunk anaNotes anaDecl fsDecl fsdLink"""
) | {"{http://www.w3.org/1999/xhtml}script", "{http://www.w3.org/1999/xhtml}style"}
"""Encoded for programs. They keep their HTML ids but are not shown."""

ASIDES = (
    SILENT
    | tags(
        """teiHeader standOff facsimile note noteGrp fw label figDesc desc metamark rt rp witDetail wit
    listApp binaryObject formula"""
    )
    | {"{http://www.w3.org/2000/svg}svg", f"{{{MATHML}}}math"}
)
"""Beside the text rather than part of it: never in the reading text."""

DRAWN = tags("binaryObject formula") | {
    "{http://www.w3.org/2000/svg}svg",
    "{http://www.w3.org/1998/Math/MathML}annotation",
    "{http://www.w3.org/1998/Math/MathML}annotation-xml",
}
"""Their characters are code for an image or a formula, and need not appear as they are."""

ALTERNATIVES = tags("choice subst app rdgGrp")
"""Their children are alternatives for the same stretch of text."""

ITEM_HOLDERS = tags(
    """bibl biblStruct analytic monogr imprint series respStmt relatedItem altIdentifier keywords persName
    placeName orgName author editor location affiliation birth death residence origin locusGrp dimensions
    entry form gramGrp sense cit etym xr hom re castItem spanGrp title"""
)
"""When these hold only elements, the source may have no space or punctuation between them."""

TOKENS = tags("w pc")
BREAKS = tags("lb pb cb gb")
READINGS = tags("lem rdg")
NAMES = tags("persName placeName orgName geogName settlement country region district bloc name rs author")

MENOTA_LEVELS = tuple(f"{{{MENOTA}}}{level}" for level in ("norm", "dipl", "facs"))

PHRASES = (
    NAMES
    | TOKENS
    | BREAKS
    | READINGS
    | frozenset(MENOTA_LEVELS)
    | tags(
        """hi emph foreign distinct mentioned soCalled term gloss title ref ptr date time num measure
        measureGrp unit email abbr expan choice sic corr orig reg add del gap unclear ellipsis milestone
        graphic media ruby rb publisher pubPlace biblScope citedRange resp textLang street postCode postBox
        anchor seg s cl phr m c span g mapping localProp unicodeProp unihanProp caesura rhyme metSym role
        actor am ex subst supplied surplus secl damage restore retrace mod space handShift addSpan delSpan
        damageSpan app rdgGrp witStart witEnd lacunaStart lacunaEnd pause transcriptionDesc broadcast
        equipment forename surname addName genName nameLink roleName objectName eventName geogFeat offset
        geo age sex gender persPronouns faith nationality occupation education socecStatus floruit langKnown
        state trait climate terrain population orth pron hyph syll stress gram pos gen number case per tns
        mood iType colloc subc def usg lbl lang oRef pRef repository institution collection msName locus
        incipit explicit rubric finalRubric colophon filiation summary support extent foliation collation
        condition material objectType watermark stamp heraldry secFol catchwords signatures height width
        depth dim musicNotation additions accMat origDate origPlace provenance acquisition source surrogates
        sponsor funder principal edition distributor authority idno projectDesc samplingDecl correction
        normalization quotation hyphenation segmentation stdVals interpretation punctuation geoDecl
        conversion catDesc creation language classCode calendar channel constitution derivation domain
        factuality interaction preparedness purpose locale activity gi att val tag ident code charName
        glyphName charProp localName unicodeName value node arc root iNode leaf"""
    )
)

KNOWN = BLOCKS | BLOCKS_AMONG_BLOCKS | ASIDES | ITEM_HOLDERS | PHRASES
"""Any other element keeps its text and is listed in the build report."""


def enclosing(element: Element, kinds: frozenset[str]) -> Element | None:
    """The nearest ancestor of these kinds. A note that is reading text does not count as one."""
    return next((node for node in element.iterancestors(*kinds) if node.get(DATA_IN_TEXT) is None), None)


def has_running_text(element: Element) -> bool:
    """Whether text stands directly in the element, beside its children."""
    return bool((element.text or "").strip()) or any(
        child.tag in TOKENS or (child.tail or "").strip() for child in element
    )
