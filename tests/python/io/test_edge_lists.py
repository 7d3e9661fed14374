import math
import random

import pytest

import faircut as fc
from support.files import read, rows

PATH = [("a", "b", 2), ("b", "c", 3)]
NUMBERED = [(1, 2, 2), (2, 3, 3)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b 2\nb c 3", PATH),
        ("  a \t b   2  # heavy\n\n% note\nb c 3\n", PATH),
        ("a\tb\t2\nb\tc\t3\n", PATH),
        ("a, b, 2\nb, c, 3\n", PATH),
        ("a|b|2\nb|c|3\n", PATH),
        ("Source,Target,Type,Id,Weight\na,b,Undirected,0,2\nb,c,Undirected,1,3\n", PATH),
        ("WEIGHT;id;TARGET;source\n2;0;b;a\n3;1;c;b\n", PATH),
        ("from,to,capacity\na,b,2\nb,c,3\n", PATH),
        (",source,target,value\n0,a,b,2\n1,b,c,3\n", PATH),
        ("Our network,,\n,,\nsource,target,weight\na,b,2\n,,\n\nb,c,3\n,,\n", PATH),
        ("Exported by us, 2024\nsource,target,weight\na,b,2\nb,c,3\n", PATH),
        ("sep=;\nsource;target;weight\na;b;2\nb;c;3\n", PATH),
        ("person,friend,weight\na,b,2\nb,c,3\n", PATH),
        ("source,target,weight\na,b,2\nsource,target,weight\nb,c,3\n", PATH),
        ("a b {'weight': 2, 'c': 'x'}\nb c {'c': 'y', 'weight': np.int64(3)}\n", PATH),
        ("a b {}\nb c {}\n", [("a", "b", 1), ("b", "c", 1)]),
        ("1 2\t2\n2 3\t3\n", NUMBERED),
        ("Roads from here to there, 2024\n1 2 2\n2 3 3\n", NUMBERED),
        ("# FromNodeId\tToNodeId\tWeight\n1\t2\t2\n2\t3\t3\n", NUMBERED),
        ("# Nodes: 9 Edges: 9\n1 2 2\n2 3 3\n", NUMBERED),
        ("# src dst time\n1 2 99\n", [(1, 2, 1)]),
        ("1.0e+00 2.0e+00 2\n2.0 3.0 3\n", NUMBERED),
        ("1E+00 2 2\n2 3E+00 3\n", NUMBERED),
        ("3 2\n1 2 2\n2 3 3\n", NUMBERED),
        ("left right\n1 2\n", [(1, 2, 1)]),
        ("u v\nv w\n", [("u", "v", 1), ("v", "w", 1)]),
        ("s u 1\nu v 2\n", [("s", "u", 1), ("u", "v", 2)]),
        ("source a\na target\n", [("source", "a", 1), ("a", "target", 1)]),
        ("c d\np q\n", [("c", "d", 1), ("p", "q", 1)]),
        ("source;target;weight\na;b;1,5\nb;c;2,250\n", [("a", "b", 1.5), ("b", "c", 2.25)]),
        ('a,b,0.5\nb,c,"1,234.5"\n', [("a", "b", 0.5), ("b", "c", 1234.5)]),
        ("a\tb\t1.234,5\nb\tc\t2.000\n", [("a", "b", 1234.5), ("b", "c", 2000)]),
        ("% sym positive\n1 2\n2 3 4\n", [(1, 2, 1), (2, 3, 4)]),
        ("2 1\n1 2\n", [(2, 1, 1)]),
        ("(a),(b)\n", [("(a)", "(b)", 1)]),
        ("1 2 0,5\n2 3 1,250\n", [(1, 2, 0.5), (2, 3, 1.25)]),
        ('"Lee, A","B ""Bo"" C",2\n', [("Lee, A", 'B "Bo" C', 2)]),
        ('source,target\n"two\nlines",b\n', [("two\nlines", "b", 1)]),
        ("New York,Los Angeles\n", [("New York", "Los Angeles", 1)]),
        ("New York\tRome\t2\n", [("New York", "Rome", 2)]),
        ("source,target\n#tag,NA\n# a comment\n", [("#tag", "NA", 1)]),
        ("007 7\n", [("007", "7", 1)]),
        ("1 2\n2 x\n", [("1", "2", 1), ("2", "x", 1)]),
        (f"-5 {2**62}\n0 999999999\n", [(-5, 2**62, 1), (0, 999999999, 1)]),
        ("5 999999999\n", [(5, 999999999, 1)]),
        (f"1 2 {2**62 + 1}\n2 3 inf\n", [(1, 2, 2**62 + 1), (2, 3, math.inf)]),
        ("1 2 inf\n2 3 1e-20\n", [(1, 2, math.inf), (2, 3, 1e-20)]),
        ("% sym unweighted\n% 2 3 3\n1 2 7 1000\n2 3 7 1001\n", [(1, 2, 1), (2, 3, 1)]),
        ("% sym posweighted\n1 2\t2\t1000\n2 1 3 1001\n", [(1, 2, 2), (2, 1, 3)]),
        ("% bip unweighted\n1 1\n2 1\n", [("L1", "R1", 1), ("L2", "R1", 1)]),
    ],
)
def test_layouts(text, expected):
    assert rows(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("source,target,weight,km\na,b,9,2\nb,c,9,3\n", {"weight": "KM"}, PATH),
        ("a b 9 2\nb c 9 3\n", {"weight": 3}, PATH),
        ("a b x\nb c -1 y\n", {"weight": None}, [("a", "b", 1), ("b", "c", 1)]),
        ("n,x,y,weight\n0,a,b,2\n1,b,c,3\n", {"columns": ("x", "y")}, PATH),
        ("2 a b\n3 b c\n", {"weight": 0}, PATH),
        ("3 2\n1 2\n2 3\n", {"header": True}, [(1, 2, 1), (2, 3, 1)]),
        ("(a,b)\n", {"format": "edgelist"}, [("(a", "b)", 1)]),
        ("2 a b\n3 b c\n", {"columns": (1, 2)}, PATH),
        ("who,whom\na,b\n", {"header": True}, [("a", "b", 1)]),
        ("from to\n", {"header": False}, [("from", "to", 1)]),
        ("a:b:2\nb:c:3\n", {"delimiter": ":"}, PATH),
        ("a\tb\t1,234\n", {"decimal": "."}, [("a", "b", 1234)]),
        ("a;b;1.234,5\n", {"decimal": ","}, [("a", "b", 1234.5)]),
    ],
)
def test_options(text, options, expected):
    assert rows(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("1 2 3\n2 3 x\n", 2, "'x'.*not a number"),
        ("1 2 3\n\n2 3 -1\n", 3, r"\(2, 3\) is negative.*weight=None"),
        ("1 2 3\n2 3 nan\n", 2, "not a number"),
        ("1 2 3\n2 3 1e999\n", 2, "not a number"),
        ("1 2 x\n2 3 4\n", 1, "not a number"),
        ("a b x\nb c 4\n", 1, "not a number"),
        ("1 2 3\n2 3\n", 2, "no weight"),
        ("5 6\n7 8\n9\n", 3, "two vertices"),
        ("source,target\na,b\nLee, A,b\n", 3, "3 columns"),
        ('source,target\n"a,b\nc,d\n', 2, "quote"),
        ("a\tb\t1,234\n", 1, "decimal="),
        ("a;b;1,5\nb;c;1.234\n", 1, "decimal="),
        ("a;b;1.5\nb;c;1.234,5\n", 2, "decimal="),
        ("9 5\n0 1 1\n1 2 1\n", 1, "counts"),
        ("% sym dynamic\n1 2 +1 5\n", 1, "removed edges"),
        ("1 2\n\0\n", 2, "zero byte"),
        ("\t2\t4\n2\t3\t5\n", 1, "two vertices"),
        ("source,weight\na,1\n", 1, "two columns"),
        (b"Zo\xeb,Zo\xc3\xa9\n", None, "encoding="),
        ("", None, "no edges"),
    ],
)
def test_faults_name_file_line_and_cause(text, line, cause):
    with pytest.raises(fc.FormatError, match=cause) as caught:
        read(text, "my.txt")
    assert (caught.value.file, caught.value.line) == ("my.txt", line)


@pytest.mark.parametrize("delimiter", [" ", "\t", ",", "-"])
@pytest.mark.parametrize(
    "weights", [None, ["7", "0", "123456789", "012"], ["3", "0.5", "1e3", "inf"]]
)
def test_long_lists_of_numbers_of_every_length(delimiter, weights):
    rng = random.Random(0)
    for digits in (9, 10):
        ends = [
            [str(rng.randrange(10 ** rng.randint(1, digits))) for _ in "uv"] for _ in range(600)
        ]
        ends[:200] = [["1", "2"]] * 200
        cells = [pair + ([rng.choice(weights)] if weights else []) for pair in ends]
        text = "".join(delimiter.join(row) + rng.choice(["\n"] * 9 + ["\n\n"]) for row in cells)
        expected = [(int(u), int(v), float(w[0]) if w else 1) for u, v, *w in cells]
        assert rows(read(text, delimiter=delimiter, directed="keep")) == expected


@pytest.mark.parametrize(
    ("row", "cause"),
    [("4 5 -1", r"\(4, 5\) is negative"), ("4 5 1.2.3", "not a number"), ("4 5", "no weight"),
     ("4 5 6 7", "4 columns"), ("2 1 5", "different weight")],
)  # fmt: skip
def test_a_fault_deep_in_a_long_list(row, cause):
    with pytest.raises(fc.FormatError, match=cause) as caught:
        read("3 4 1\n" * 300 + f"\n{row}\n" + "1 2 1\n" * 50)
    assert caught.value.line == 302


def test_a_leading_zero_deep_in_a_long_list_makes_names_text():
    assert read("1 2\n" * 300 + "1 02\n" + "1 2\n" * 50).graph.vertices.tolist() == ["1", "2", "02"]


def test_whole_labels_are_sorted_and_text_keeps_its_order():
    assert read("30 10\n20 10\n").graph.vertices.tolist() == [10, 20, 30]
    assert read("z a\nm a\n").graph.vertices.tolist() == ["z", "a", "m"]


def test_whole_weights_stay_whole():
    assert type(fc.min_st_cut(read("1 2 3\n2 3 inf\n").graph, 1, 3).value) is int
    assert type(fc.min_st_cut(read("1 2 3.0\n2 3 4\n").graph, 1, 3).value) is float
    with pytest.raises(OverflowError, match="line 2"):
        read(f"1 2 1\n2 3 {2**64}\n")


def test_a_column_that_might_be_the_weight_gives_a_warning(tmp_path):
    (tmp_path / "g.csv").write_text("source,target,km\na,b,2\n")
    with pytest.warns(UserWarning, match="weight='km'"):
        assert rows(fc.read(tmp_path / "g.csv")) == [("a", "b", 1)]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("a;b;1.500\n", "decimal="),
        ("a\tb\t2\nb\tc\t3.000\n", "decimal="),
        ("4 3\n0 1\n1 2\n2 3\n", "header=True"),
        ("1 2 3 4\n", "unnamed columns"),
        ("a b\n#tag c\n", "comments"),
        ("#N/A,2,3\n1,2,3\n", "comments"),
        ("Zo\u00eb,Zoe\u0308\n", "look alike"),
        ("a b,a\u00a0b\n", "look alike"),
    ],
)
def test_a_guess_is_never_silent(text, doubt):
    assert doubt in read(text).notes[-1]


@pytest.mark.parametrize(
    "text", ["1 2 1.500\n2 3 2.000\n", "1 2 1.125\n2 3 2\n", "4 3\n0 1\n1 2\n"]
)
def test_plain_files_give_no_note(text):
    assert read(text).notes == ()


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ('{"nodes":[{"id":1}],"links":[]}', "JSON"),
        ("[[1,2],[2,3]]", "JSON"),
        ("strict graph {\na -- b\n}\n", "DOT"),
        ("<!DOCTYPE html>\n<html lang=en>\n", "a web page"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:a\nsize 12\n", "a Git LFS"),
        ("1: 2 3\n2: 1 3\n3: 1 2\n", "an adjacency list"),
        ("(1, 2),\n(2, 3)\n", "a list of edges in brackets"),
    ],
)
def test_other_formats_do_not_pass_for_edge_lists(text, what):
    with pytest.raises(fc.FormatError, match=f"looks like {what}"):
        read(text)


@pytest.mark.parametrize("options", [{"columns": (0, 0)}, {"columns": (0, 1), "weight": 1}])
def test_a_column_has_one_role(options):
    with pytest.raises(fc.FormatError, match="column"):
        read("1 2 3\n", **options)


def test_an_unknown_column_lists_the_known_ones():
    with pytest.raises(fc.FormatError, match=r"no column 'cost'.*'km'"):
        read("source,target,km\na,b,2\n", weight="cost")


@pytest.mark.parametrize(
    "options",
    [
        {"format": "xls"},
        {"directed": "both"},
        {"delimiter": "ab"},
        {"decimal": ";"},
        {"columns": "ab"},
        {"weight": -1},
        {"header": "yes"},
        {"encoding": "klingon"},
    ],
)
def test_bad_options(options):
    with pytest.raises(ValueError, match=r"unknown|must|column is"):
        read("1 2\n", **options)
