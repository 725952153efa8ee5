# SPDX-License-Identifier: GPL-2.0-only
"""Cases for tests/import-init on each side of a doubt: what is refused, with the flag that
settles it, and the ordinary files that look like it"""

from .init_code import B2, ROWS, SEND

ON = "SSD_SEND(0x29);\n"
TABLE = f"row a[] = {{{ROWS}, {{0x29, 0, {{}}}},\n{{REGFLAG_END_OF_TABLE, 0, {{}}}}}};\n"
LOOP = "void init() {{\nfor ({}; i++) dcs_write(a[i].cmd, a[i].data); }}"
MARKED = "row a[] = {{0xB2, 0x00, 0x4A}, {0x11},\n{0xFF, 0x78}, {0x29}};"
CHANGED = "void init() {{ u8 v[] = {{0x00, 0x4A}};\n{}(v);\nlcd_write(0xB2, v, 2); Delay(120); }}"
BRIDGED = "SSD2828_WriteReg(0xB7, 0x50, 0x02);\n" + SEND + "Delay(120);"


def function(*statements):
    return "void init() {\n" + "\n".join(statement.strip() for statement in statements) + " }"


def registers(*commands):
    return "\n".join(f"W_COM(0x{command[:2]});" + "".join(
        f" W_DATA(0x{byte});" for byte in command.split()[1:]) for command in commands)


READ = {
    **{f"past the error handling {jump!r}": (function(SEND, "Delay(120);", jump, ON), B2 + "29\n")
       for jump in ["if (ret < 0) return ret;", "if (ctx.accum_err) return;", "if (x) goto fail;",
                    "if (x) return -EIO;", "if (x) { if (err) return; }"]},
    "past a return that skips everything": (
        function("if (x) return;", SEND, "Delay(120);", ON), B2 + "29\n"),
    "past a return that skips no command": (function(SEND, "if (x) return;", "Delay(120);"), B2),
    "past a return that a flag settles": (
        function(SEND, "Delay(120);", "if (x) return;", ON), B2 + "29\n", "--skip-line=4"),
    **{f"a table that {call} sends whole": (TABLE + function(call), B2 + "29\n") for call in [
        "push_table(a, 3, 1);", "push_table(a, ARRAY_SIZE(a) - 1, 1);", "push_table(a, 1);"]},
    "a table that a loop sends whole": (TABLE + LOOP.format("i = 0; i <= 2"), B2 + "29\n"),
    "a marker that a flag calls a wait": (
        MARKED, "B2 00 4A\n11\ndelay 120\n29\n", "--wait-marker=FF"),
    "a marker that a flag calls a command": (
        MARKED, "B2 00 4A\n11\nFF 78\n29\n", "--wait-marker=none"),
    "a listing that looks like a marker": ("B2 00\n11\nFF 78\n29\n", "B2 00\n11\nFF 78\n29\n"),
    "an array past a call that a flag settles": (CHANGED.format("fix_cmd"), B2, "--ignore=fix_cmd"),
    "an array past a call that prints it": (CHANGED.format("print_hex"), B2),
    "commands beside a bridge's, with a flag": (BRIDGED, B2, "--ignore=SSD2828_WriteReg"),
    "a Python condition around all of it": (
        "if ready:\n  send(0xB2, 0x00, 0x4A)\n  delay(120)\n  send(0x29)\n", B2 + "29\n"),
    "past a page's number": (SEND + "14\nDelay(120);", B2),

    **{f"bytes after the word {word}": (f"HBP 20\n{word} B2 00 4A\ndelay 120\n{word} 29",
                                        B2 + "29\n") for word in ("WR", "regw", "Send:", "dcs,")},
    "a word for commands and one for data": ("CMD B2\nDATA 00 4A\ndelay 120\nCMD 29", B2 + "29\n"),
    "a word, an h and a note": ("WR 0B2h 00h 4Ah ; VCOM\ndelay 120 ms ; settle", B2),
    **{f"a sheet with {separator!r} between its cells": (
        'No.,Register,P1,P2,Delay (ms),Note\n1,B2,0,4A,120,"set it"\n,,,,,\n2,0x29,,,,on\n'
        .replace(",", separator), B2 + "29\n") for separator in ",;\t|"},
    "a sheet with all its bytes in one cell": (
        'Command,Length,Data\nB2h,2,"00,4A"\ndelay,,120\n', B2),
    **{f"the wait {call}": (f"{SEND}{call};\n{ON}", "B2 00 4A\ndelay 2000\n29\n") for call in [
        "delay_s(2)", "DelaySec(2)", "ssleep(2)", "time.sleep(2)", "sleep(2.0)"]},
    "the STM32 HAL's generic writes": (
        "HAL_DSI_ShortWrite(&h, 0, DSI_GEN_SHORT_PKT_WRITE_P2, 0xDE, 0x00);\n"
        "HAL_DSI_ShortWrite(&h, 0, DSI_GEN_SHORT_PKT_WRITE_P1, 0x29, 0x00);", "DE 00\n29\n"),
    "port writes before the commands": (
        "write_port(0x80); Delay(5); write_port(0xFF);\n" + SEND + "Delay(120);", B2),
    "commands that go through a port": ("write_port(0xB2, 0x00, 0x4A); Delay(120);", B2),
    **{f"a function with {word} after it, by its name": (
        f"void LCD_Init(void) {word}\n{{\n{SEND}Delay(120);\n{end}\nvoid other(void)\n{{\n{ON}}}",
        B2, "--function=LCD_Init")
       for word, end in [("reentrant", "}"), ("interrupt 1 using 2", "}"), ("no brace", "")]},
}

REFUSED = {
    **{f"commands that {jump!r} may skip": (
        function(SEND, jump, ON, "done: ;"), "line 3: a jump here may skip .*--skip-line=3")
       for jump in ["if (!test) return;", "if (!ret) return 0;", "if (short_start) goto done;",
                    "switch (x) { case 1: return; }", "#ifdef SHORT\nreturn;\n#endif"]},
    "commands that a helper's return may skip": (
        "void more() {\nif (x) return;\n" + ON + "}\n" + function("more();", SEND),
        "line 2: a jump"),
    "commands that a break may skip": (
        function("do { " + SEND, "if (x) break;", ON, "} while (0);"), "line 3: a jump"),
    **{f"a table that {call} sends in part": (TABLE + function(call), "line 5: .* only a part")
       for call in ["push_table(a, 2, 1);", "go(a, 2);", "push_table(a + 1, n);",
                    "push_table(&a[1], n);", "push_table(a, sizeof(a) / sizeof(row) - 2);"]},
    **{f"a table in the loop {head}": (TABLE + LOOP.format(head), "line 5: .* only a part")
       for head in ["i = 0; i < 2", "int i = 1; i < n"]},
    "a flat array that is sent in part": (
        "u8 a[] = {0xB2, 2, 0x00, 0x4A, 0x11, 0, 0x29, 0};\n" + function("send_cmds(a, 6);"),
        "line 3: .* only a part"),
    "a wait marker in bare hex": (MARKED, "line 2: FF 78 may be a wait.*--wait-marker=FF"),
    **{f"an array that {name}() may change": (CHANGED.format(name), f"line 2: .*--ignore={name}")
       for name in ["fix_cmd", "update_data", "power_trim"]},
    **{f"a table that {call} may change": (
        TABLE + function(call, "push_table(a, n);"), "line 5: .*may change 'a'.*--ignore=fix")
       for call in ["fix(a);", "fix(a[0].data);"]},
    **{f"a first command after {text!r}": (text + "send(0x36, 0x03)\nsend(0xB2, 0x00, 0x4A)",
                                           "the condition in line 1")
       for text in ["flip && ", "flip and ", "if flip: ", "if flip:\n  reset()\n  "]},
    **{f"the line {line!r} {place} code": (text.format(line), "cannot read .*--skip-line")
       for line in ["R35", " R35", "R35 ; tearing", "35h", "CMD 35", "3A", "21", "B3,00,01"]
       for place, text in [("among", SEND + "{}\n" + ON), ("before", "{}\n" + SEND)]},
    "a bridge's registers, by name": (BRIDGED, "line 1: .*--ignore=SSD2828_WriteReg"),
    "a bridge's PLL": (registers("B8 00 00", "B9 00 00", "BA 14 42", "BB 03 00", "DF 91 68 F9"),
                       "line 2: .*SSD2828"),
    "commands inside a bridge's registers": (
        registers("BC 04 00", "BF DF 91 68 F9"), "line 2: .*SSD2828"),

    "a read among lines of bytes": ("RD B2 00 4A\nRD DA 00", "line 1: cannot read"),
    "a count after a leading word": ("WR B2 00 4A\n" + "WR 01 DE 00\n" * 4, "look like data types"),
    "a command after a semicolon": ("B2 00 4A ; B3 00 4A\n29", "line 1: cannot read"),
    **{f"the cells {row}": (f"DF 91 68 F9\n{row}", "line 2: cannot read")
       for row in ["B2;0;4A;VCOM", "B2;;4A"]},
    "a gap in a sheet's row": ("Reg,P1,P2\nB2,,4A", "line 2: a cell before the last byte"),
    "a sheet's unknown column": ("Reg,Page,P1\nB2,00,4A", "line 1: the column 'Page' is unknown"),
    **{f"a sheet with the columns {header}": (f"{header}\n01,B2,4A", "line 1: .*bytes in order")
       for header in ["P1,Reg,P2", "Reg,P2,P1", "Index,Reg,P1"]},
    "a sheet's wrong count": ("Reg,Count,P1\nB2,3,4A", "line 2: the count is '3'"),
    "one run of bytes on several lines": ("DF,91,68,\nF9,B2,00,\n4A", "line 1: cannot read"),
    "a wait with a fraction and no unit": (f"{SEND}Delay(0.12);\n{ON}", "line 2: cannot read"),
    "a wrong count in the STM32 HAL's write": (
        "HAL_DSI_LongWrite(&h, 0, DSI_DCS_LONG_PKT_WRITE, 3, 0xB2, (u8[]){0x00, 0x4A});",
        "line 1: the count is 4, but 3"),
}
