"""A small file in each format, for the tests and as the fuzzer's seeds."""

from tests.indexer.sources.packing import zipped

TEI = """<?xml version="1.0"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:id="F1" xml:lang="fr"><teiHeader><fileDesc>
<titleStmt><title>Le Mur</title><author sex="F"><persName><forename>Anne</forename><surname
>Roux</surname></persName></author></titleStmt>
<publicationStmt><date when="2020"/></publicationStmt>
<sourceDesc><bibl><date>1963</date></bibl><bibl type="firstEdition"><date>vers 1871</date></bibl>
</sourceDesc></fileDesc></teiHeader>
<text><body><div><head>Un</head><p>Le <hi>ma</hi>çon<note>Une note.</note> pose la pier-
<lb break="no"/>re <pb/><fw>12</fw><choice><sic>grize</sic><corr>grise</corr></choice><del>non</del
>.</p><lg><l>Un vers</l><l>et l&rsquo;autre</l></lg></div></body></text></TEI>"""

CONLLU = """# newdoc id = mur
# author = Roux
# sent_id = 1
# text = L'eau du puits.
1	L'	le	DET	_	_	2	det	_	SpaceAfter=No
2	eau	eau	NOUN	_	_	0	root	_	_
3-4	du	_	_	_	_	_	_	_	_
3	de	de	ADP	_	_	5	case	_	_
4	le	le	DET	_	_	5	det	_	_
5	puits	_	NOUN	_	_	2	nmod	_	SpaceAfter=No
5.1	est	être	AUX	_	_	_	_	_	_
6	.	.	PUNCT	_	_	2	punct	_	_

# newdoc id = deux
1-2	dámelo	_	_	_	_	_	_	_	_
1	dá	dar	VERB	_	_	0	root	_	_
2	melo	yo	PRON	_	_	1	obj	_	_
"""

VERTICAL = """<corpus name="k">
<text id="t1" year="1901" author='Ute &amp; Jan'>
<s>
Die	ART	die
<ne>
Reiher	NN	Reiher
</ne>
warten	VVFIN	warten
<g/>
.	$.	.
</s>
<s>
&lt;	$(	<unknown>
</s>
</text>
<text id="t2">
<s>
Fische	NN	Fisch
</s>
</text>
</corpus>
"""

MEDIAWIKI = """<mediawiki><siteinfo><namespaces><namespace key="6">Datei</namespace>
<namespace key="14">Kategorie</namespace></namespaces></siteinfo>
<page><title>Diskussion:Reiher</title><ns>1</ns><revision><text>Nein.</text></revision></page>
<page><title>Ardea</title><ns>0</ns><redirect/><revision><text>Nein.</text></revision></page>
<page><title>Reiher</title><ns>0</ns><id>7</id><revision><text>Alt.</text></revision>
<revision><id>9</id><timestamp>2020-01-02</timestamp><text>{{Box|a={{b}}}}
[[Datei:R.tif|mini|Ein [[Bild]]]]
Die '''Reiher''' sind [[Vogel|Vögel]]&lt;ref&gt;Nein.&lt;/ref&gt; am [[See]]ufer.
== Arten ==
* [https://example.org Graureiher]
* Rohrdommel&amp;nbsp;&lt;!-- nein --&gt;
{|
| nein
|}
[[Kategorie:Vögel]] [[fr:Héron]]</text></revision></page></mediawiki>"""

WIKIEXTRACTOR = """<doc id="3" url="https://example.org/?curid=3" title="Le "Héron"">
Le héron

Il pêche &amp; attend < 1 h.
</doc>
"""

PUBMED = """<?xml version="1.0"?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//X//DTD//EN" "pubmed.dtd">
<PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>12</PMID><Article><Journal><JournalIssue>
<PubDate><MedlineDate>1998 Dec-1999 Jan</MedlineDate></PubDate></JournalIssue><Title>Herons</Title>
</Journal><ArticleTitle>On <i>Ardea</i>.</ArticleTitle><Abstract><AbstractText>CO<sub>2</sub> rose
10<sup>3</sup> times.</AbstractText><AbstractText>It fell.</AbstractText><CopyrightInformation>No.
</CopyrightInformation></Abstract><AuthorList><Author><LastName>Roux</LastName><ForeName>Anne
</ForeName></Author></AuthorList></Article></MedlineCitation></PubmedArticle></PubmedArticleSet>"""

XML = """<?xml version="1.0"?><!DOCTYPE avis [<!ENTITY ville "Lyon">]>
<avis site="a"><un id="x"><note>5</note><corps>Très <b>bon</b>
à &ville;.</corps><par>Anne</par></un>
<un><corps lang="fr"><p>Un.</p><p>Deux.</p></corps></un></avis>"""

SRT = """1
00:00:01,000 --> 00:00:02,000
{\\an8}<i>La garza</i>

2
00:00:02,100 --> 00:00:03,000
gris espera.
- ¿Cuántas?

3
00:00:03,000 --> 00:00:04,000
12

4
00:00:09,000 --> 00:00:10,000
adiós
"""

VTT = """WEBVTT
Language: es

NOTE nada

uno
00:01.000 --> 00:02.000 align:start
\x20
<v Ana>la<00:01.400><c> garza</c>

00:02.000 --> 00:03.000
la garza
gris<00:02.400><c> &amp; blanca</c>
"""


def warc_record(kind, content_type, content):
    head = (
        f"WARC/1.1\r\nWARC-Type: {kind}\r\nWARC-Target-URI: https://example.org/{kind}\r\n"
        f"Content-Type: {content_type}\r\nContent-Length: {len(content)}\r\n\r\n"
    )
    return head.encode() + content + b"\r\n\r\n"


def http_response(status, headers, content):
    head = f"HTTP/1.1 {status}\r\n{headers}\r\n\r\n".encode()
    return warc_record("response", "application/http; msgtype=response", head + content)


WARC = b"".join(
    [
        warc_record("warcinfo", "application/warc-fields", b"software: no"),
        http_response(
            "200 OK", "Content-Type: text/html; charset=koi8-r", "<p>Цапля".encode("koi8-r")
        ),
        http_response("404 Not Found", "Content-Type: text/html", b"<p>No"),
        http_response("200 OK", "Content-Type: image/png", b"\x89PNG"),
        warc_record("conversion", "text/plain", "Меню\nЦапля ждёт.".encode()),
    ]
)


def docx(body):
    return zipped(
        {
            "[Content_Types].xml": "<Types/>",
            "word/document.xml": f'<w:document xmlns:w="w"><w:body>{body}</w:body></w:document>',
            "word/footnotes.xml": "<w:footnotes><w:p><w:t>Nota.</w:t></w:p></w:footnotes>",
            "docProps/core.xml": "<cp:core><dc:creator>Ada</dc:creator></cp:core>",
        }
    )


DOCX_BODY = """<w:p><w:r><w:t>L'air</w:t></w:r><w:ins><w:r><w:t>one</w:t></w:r></w:ins>
<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>2</w:t></w:r>
<w:del><w:r><w:delText>no</w:delText></w:r></w:del><w:r><w:instrText>PAGE</w:instrText><mc:Choice>
<w:txbxContent><w:p><w:r><w:t>Riquadro.</w:t></w:r></w:p></w:txbxContent></mc:Choice><mc:Fallback>
<w:t>no</w:t></mc:Fallback><w:tab/><w:t>aspetta.</w:t></w:r></w:p>
<w:tbl><w:tr><w:tc><w:p><w:r><w:t>Cella</w:t></w:r></w:p></w:tc></w:tr></w:tbl>"""

EPUB_PARTS = {
    "mimetype": "application/epub+zip",
    "META-INF/container.xml": '<container><rootfile full-path="b/c.opf"/></container>',
    "b/c.opf": """<package><metadata><dc:title>Reiger</dc:title></metadata><manifest>
        <item id="n" href="nav.xhtml" properties="nav"/><item id="2" href="a.xhtml"/>
        <item id="1" href="t/z%20z.xhtml"/></manifest>
        <spine><itemref idref="n"/><itemref idref="1"/><itemref idref="2"/></spine></package>""",
    "b/a.xhtml": '<html><head><title/></head><body><p>Twee.</p><p class="pg-boilerplate">Nee.',
    "b/t/z z.xhtml": "<html><head><title>Nee</title></head><body><p>Eén.</p></body></html>",
}


def pdf(*pages):
    """Each page is a list of lines."""
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>>>>>"
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for lines in pages:
        text = "BT /F 10 Tf 12 TL 50 750 Td " + "".join(f"({line}) Tj T* " for line in lines) + "ET"
        own = f"/MediaBox[0 0 600 800]/Resources{font}/Contents {len(objects) + 2} 0 R"
        objects.append(f"<</Type/Page/Parent 2 0 R{own}>>")
        objects.append(f"<</Length {len(text)}>>stream\n{text}\nendstream")
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n".encode("cp1252")
