// The readers that take text or bytes apart: for each, pipelines that read `$in` and samples to damage.

import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { mutated, mutatedBytes } from "./mutations.js";

const extra = fc.constantFrom(
  ..."()[]{}<>,:;|\\/'\"`#&*!?%$^+-=._ \t\r\n\0\ufeff\u00a0é名😀",
  ..."0 00 -1 13 60 99 1e999 4294967296 99999999999999999999 null NaN __proto__ constructor".split(" "),
);
const text = (...samples) => mutated(samples, extra);

const DATES = [
  "2021-06-15T17:30:00.123456789+02:00",
  "Tue, 15 Jun 2021 19:30:00 +0200",
  "June 15th, 2021 at 1:30 p.m. EDT",
  "15/Jun/2021:12:30:00 -0500",
  "2021-W24-2 17h30m",
  "20210615T173000Z",
  "1623778200",
];

const SHEET = `<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="b"><v>1</v></c></row>
<row r="3"><c r="A3" s="0"><v>45000.5</v></c><c r="C3" t="inlineStr"><is><t>x</t></is></c></row></sheetData></worksheet>`;
const WORKBOOK = {
  "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="a" r:id="r1"/></sheets></workbook>',
  "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="r1" Target="sheet.xml"/></Relationships>',
  "xl/sharedStrings.xml": "<sst><si><t>text</t></si></sst>",
  "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>',
};
const ODS_CONTENT = `<d xmlns:table="t" xmlns:office="o"><table:table table:name="a">
<table:table-row table:number-rows-repeated="2"><table:table-cell office:value-type="float" office:value="1.5"
table:number-columns-repeated="2"/><table:table-cell office:value-type="date" office:date-value="2020-01-02"/>
<table:table-cell office:value-type="time" office:time-value="PT01H02M03S"/></table:table-row></table:table></d>`;
const zipped = (parts) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
const workbookWith = (sheet) => zipped({ ...WORKBOOK, "xl/sheet.xml": sheet });

export const READERS = {
  json: [
    ["from json | to json", "from json --strict", "from json --objects"],
    text('{"a": [1, -2.5e3, true, null], "b": {"c": "\\u00e9\\ud83d\\ude00\\n"}}', "{a: 'x', // note\n b: [1,],}\n[2]"),
  ],
  nuon: [
    ["from nuon | to nuon"],
    text(`{a: [1 2.5 0x1f 0x[ff] 1kb 2.5hr 1..2..<9 2020-01-02T03:04:05Z $.a.0?], "b\\u{e9}": [[x y]; [r#'a'# null]]}`),
  ],
  csv: [
    [
      "from csv | to csv",
      "from csv --flexible --noheaders --trim all",
      "from csv --comment '#' --escape '\\'",
      "from tsv",
    ],
    text('a,b,c\r\n1,"x ""y""\nz",2.5\n# note\n007,,\n', "a\tb\n1\t2\n", "sep=;\na;a\n1;2\n"),
  ],
  yaml: [
    ["from yaml | to yaml"],
    text(
      "%YAML 1.1\n---\na: &x {b: [1, 0o7, .inf, 1:30]}\nc:\n  <<: *x\n  ? d\n  : |+\n    e\nf: !!binary YQ==\n---\n- !filesize 1\n- 2020-01-02",
    ),
  ],
  toml: [
    ["from toml | to nuon"],
    text('a.b = 1_0\n[c]\nd = [1.5, "e", {f = 1979-05-27T07:32:00Z}]\n[[g]]\nh = 07:32:00'),
  ],
  xml: [
    ["from xml --allow-dtd --keep-comments --keep-pi | to xml"],
    text(
      '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "x&#65;">]><a b="&e;"><!--c--><n:d xmlns:n="u"/><![CDATA[f]]></a>',
    ),
  ],
  kdl: [["from kdl | to kdl"], text('a 1 "b" c=#true { (t)d 0x1f 1.5e3; /-e }')],
  markdown: [["from md"], text("---\na: 1\n---\n# b\n\n- [x] *c* [d](e)\n\n|f|g|\n|-|:-:|\n|1|2|\n\n```h\ni\n```")],
  columns: [
    ["from ssv", "from ssv --aligned-columns", "detect columns", "detect columns --guess", "detect columns -c 0..1"],
    text("NAME   AGE  HOME TOWN\nada    36   'a b'\n名前        (c d)\n"),
  ],
  msgpack: [
    ["from msgpack | to msgpack", "from msgpack --objects"],
    mutatedBytes([
      Buffer.from("83a16194c0cb3ff8000000000000cf0000000100000000d0ffa162c40201ffa163d7ff0000000400000001", "hex"),
    ]),
  ],
  xlsx: [["from xlsx"], fc.oneof(text(SHEET).map(workbookWith), mutatedBytes([workbookWith(SHEET)]))],
  ods: [["from ods"], text(ODS_CONTENT).map((content) => zipped({ "content.xml": content }))],
  regex: [
    ["let r = $in; 'ab 12 é😀\nAB' | parse --regex $r", "let r = $in; 'aab' | str replace --all --regex $r '$1${n}'"],
    text(
      "(?i)^(?<n>\\w+?)\\s*(\\d{1,2})[a-z&&[^b]]?\\b$",
      "(?x)(a|b)*+ \\1 (?<=a)(?!b)(?>c) \\p{Greek}\\x{e9} # note",
      "(?<n>a)\\k<n>\\g<n>(?(1)b|c)\\K[[:alpha:]--\\d]\\z",
    ),
  ],
  dates: [
    ["into datetime | format date %+", "date to-timezone Asia/Tokyo | into record", "detect type"],
    text(...DATES),
  ],
  phrases: [
    ["date from-human | to nuon"],
    text("next friday at 17:30", "3 weeks and 2 days ago", "in 5 months", "today 9:00"),
  ],
  "date patterns": [
    ["let p = $in; 2024-02-29T01:02:03Z | format date $p | into datetime --format $p"],
    text("%Y-%m-%d %H:%M:%S%.f %:z", "%a %-d %b %y %I%p %Z", "%G-W%V-%u %j %s %3f %c"),
  ],
  quantities: [
    ["into int", "into float", "into duration", "into filesize", "into bool", "detect type", "into int --radix 36"],
    text("-1,234.5e3", "0x1F", "1wk 2.5day 3ns", "01:02:03.5", "1.5 KiB", "true"),
  ],
  urls: [
    ["url parse | url join", "url split-query", "from url", "url decode"],
    text("https://u:p@example.com:8080/a%20b?c=1&c=%C3%A9+x#d", "a=1&b=%ff"),
  ],
  patterns: [
    ["str expand", "let p = $in; 'a b' | parse $p", "let p = $in; {a: {b: 1}} | format pattern $p", "into cell-path"],
    text("x{a,b{1..3}}\\{{08..10}", "{a} {{ {a.b}", 'a."b c"?.0!'),
  ],
  versions: [
    ["into semver | semver bump minor", "into semver-range"],
    text("1.2.3-rc.1+b5", ">=1.2, <2.0.0-a", "^0.1.*"),
  ],
  encodings: [
    ["decode base64", "decode base32", "decode hex", "ansi strip"],
    text("YWJjZA==", "MFRGG===", "00ff", "\x1b[1;31ma\x1b]8;;b\x1b\\"),
  ],
};
