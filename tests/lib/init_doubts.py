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
UNLOCK_ROW = "row a[] = {{0xDF, 0x91, 0x68, 0xF9},\n"
PUSH = "push_table(a, n);"
WHOLE = "void lcm_init() {\n" + SEND + "Delay(120); SSD_SEND(0x11); SSD_SEND(0x29); }\n"
ESP_IDF = """row a[] = {{{{0xB2, (u8[]){{0x00, 0x4A}}, 2, 120}}}};
int panel_init(void) {{
{};
if (own) rows = own; else rows = a;
for (i = 0; i < n; i++) {{ tx_param(p, io, rows[i].cmd, rows[i].data, rows[i].size); }} }}"""
SHARED = "u8 v[] = {0x00, 0x4A};\nvoid init() { lcd_write(0xB2, v, 2); Delay(120); }\n"
WORDS = "void init() {{ w[0] = 0x4AB21500; dsi_set_cmdq(w, 1, 1);\n" \
        "w[0] = {}; dsi_set_cmdq(w, 1, 1);\nw[0] = 0x00290500; dsi_set_cmdq(w, 1, 1); }}"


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
    **{f"a table that the loop {head} sends whole": (TABLE + LOOP.format(head), B2 + "29\n")
       for head in ["i = 0; i <= 2", "i = 0; i < sizeof(a) / 64"]},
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
    "a table alone, by its name": (
        TABLE + function("if (flip) lcd_write(0x36, 0x03);", PUSH), B2 + "29\n", "--function=a"),
    "a table beside a write to the bias supply": (
        TABLE + function("TPS65132_write_byte(cmd, data);", PUSH), B2 + "29\n"),
    **{f"a table beside ESP-IDF's {what}": (ESP_IDF.format(call), B2) for what, call in {
        "address mode": "tx_param(p, io, LCD_CMD_MADCTL, (u8[]){p->madctl_val}, 1)",
        "soft reset": "if (no_pin) tx_param(p, io, LCD_CMD_SWRESET, NULL, 0)"}.items()},
    "init code whose caller goes on to draw": (
        WHOLE + "void main() { lcm_init(); while (1) SSD_SEND(0x2C, color); }", B2 + "11\n29\n"),
    **{f"init code without the commands of {name}()": (
        WHOLE + f"void {name}() {{ SSD_SEND(0x11); lcm_init(); }}", B2 + "11\n29\n")
       for name in ("lcm_resume", "lcm_esd_recover")},
    "a resume that completes the init code": (
        function(SEND, "Delay(120);") + "\nvoid resume() { init(); SSD_SEND(0x11); }", B2 + "11\n"),
    "init code beside a function that only wakes": (
        function(SEND, "Delay(120);") + "\nvoid on() { SSD_SEND(0x11); SSD_SEND(0x29); }", B2),
    "a buffer that other code fills too": (
        "u8 v[2] = {0};\n" + function("v[0] = 0x00; v[1] = 0x4A;", "lcd_write(0xB2, v, 2);")
        + "\nvoid dim() { v[0] = level; }", "B2 00 4A\n"),
    "code under prose with an equals sign and no name before it": (
        "1 = on\n" + function(SEND, "Delay(120);") + "\nvoid dim() { level[0] = 1; }", B2),
    "an array that other code only copies": (SHARED + "void dump() { memcpy(out, v, 2); }", B2),
    "an array past a change that a flag settles": (
        SHARED + "void trim() {\nv[1] = otp;\n}", B2, "--skip-line=4"),
    "past MediaTek's packet that sets the size of an answer": (
        WORDS.format("0x00023700"), "B2 4A\n29\n"),
    "a standard command straight after sleep-out": (
        "row a[] = {{0xB2, 0x00, 0x4A}, {0x11}, {0x51, 0x64}};", "B2 00 4A\n11\n51 64\n"),
    "another controller's page in a table with no wait": (
        "row a[] = {{0xFF, 0x10}, {0xB2, 0x00, 0x4A}};", "FF 10\nB2 00 4A\n"),
    **{f"the define {body} in {use}": (
        f"#define V {body}\nSSD_SEND(0xB2, 0x00, {use}); Delay(120);", B2)
       for body, use in [("0x40 + 10", "V"), ("(0x20 + 5)", "V * 2"), ("0x20 + 5", "(V) * 2"),
                         ("0x14B - 1", "V & 0xFF")]},
    "a variable that is set and sent under one #if": (
        function("#ifdef A", "v = 0x4A;", "SSD_SEND(0xB2, 0x00, v); Delay(120);", "#endif\n;"), B2),
    "past a supply's call with small values": (SEND + "set_power(0x01, 0x10);\nDelay(120);", B2),
    "past an index that looks like a command": (
        function(SEND, "spare[10] = (11);", "Delay(120);", ON), B2 + "29\n"),
    "a panel's own registers B8 to BB": (
        registers("B8 00 48", "B9 00 00", "BA 00 0B", "BB 00 02"),
        "B8 00 48\nB9 00 00\nBA 00 0B\nBB 00 02\n"),
    "past a page's number": (SEND + "14\nDelay(120);", B2),

    **{f"bytes after the word {word}": (f"HBP 20\n{word} B2 00 4A\ndelay 120\n{word} 29",
                                        B2 + "29\n") for word in ("WR", "regw", "Send:", "dcs,")},
    "a word for commands and one for data": ("CMD B2\nDATA 00 4A\ndelay 120\nCMD 29", B2 + "29\n"),
    "a word, an h and a note": ("WR 0B2h 00h 4Ah ; VCOM\ndelay 120 ms ; settle", B2),
    **{f"a sheet with {separator!r} between its cells": (
        'No.,Register,P1,P2,Delay (ms),Note\n1,B2,0,4A,120,"set it"\n,,,,,\n2,0x29,,,,on\n'
        .replace(",", separator), B2 + "29\n") for separator in ",;\t|"},
    **{f"a sheet with {row!r} under its header": (
        f"Register,P1,P2,Delay (ms)\n{row}\nB2,00,4A,20", "B2 00 4A\ndelay 20\n")
       for row in ["", ",,,", "Common voltage,,,"]},
    "a sheet with a column of data types": (
        "Type\tDelay\tLen\tCmd\tData\n39\t78\t03\tB2\t00 4A\n05\t00\t01\t29", B2 + "29\n"),
    "bytes under a sentence about waits": ("Send each command, and wait where told:\n" + B2, B2),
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
    **{f"the marker {row} after sleep-out": (
        MARKED.replace("{0xFF, 0x78}", row), f"line 2: .*--wait-marker={row[3:5]}")
       for row in ["{0xAA, 0x78}", "{0xEE, 0xC8}"]},
    "a marker in a table whose only other wait is its last row": (
        MARKED.replace("{0x29}", "{0x29}, {REGFLAG_DELAY, 20}"), "line 2: FF 78 may be a wait"),
    "a marker in a table, with waits in the code around it": (
        MARKED + "\n" + function(PUSH, "Delay(20);", ON), "line 2: FF 78 may be a wait"),
    **{f"the row {row} in a JD9168S's table": (
        UNLOCK_ROW + row + ", {0xB2, 0x00, 0x4A}};", "line 2: .*--wait-marker=none")
       for row in ["{0xFF, 0x0A}", "{0xFE, 0x00, 0x78}", "{0xFF}", "{0x11, 0x78}"]},
    "a marker in bare hex that the code knows by a name": (
        "#define ROW_DELAY 0xAB\nrow a[] = {{0xB2, 0x00, 0x4A}, {0xAB, 0x02}, {0x29}};\n"
        + function("for (;;) if (a[i].cmd == ROW_DELAY) Delay(a[i].ms); else write(a[i]);"),
        "line 2: AB 02 may be a wait"),
    **{f"a table whose function also has {code}": (
        TABLE + function(PUSH, code), "line 6: .*may be part of the start-up.*--function=a")
       for code in ["if (flip) lcd_write(0x36, 0x03);", "other(); lcd_write(0x3A, 0x77);",
                    "lcd_write(REG_VCOM, vcom);", "lcd_write(0x36, madctl);"]},
    **{f"ESP-IDF's table after {command}": (
        ESP_IDF.format(f"tx_param(p, io, {command})"), "line 3: .*may be part of the start-up")
       for command in ["PAGE_CMD, (u8[]){0x00}, 1", "LCD_CMD_SLPOUT, NULL, 0",
                       "LCD_CMD_COLMOD, (u8[]){0x77}, 1"]},
    "a command in the caller, before the init code": (
        WHOLE + "void main() { if (flip) SSD_SEND(0x36, 0x03); lcm_init(); }",
        "line 4: .*may be part of the start-up.*--function=lcm_init"),
    "init code whose second half is another function": (
        function(SEND) + "\nvoid on() { SSD_SEND(0x3A, 0x77); SSD_SEND(0x11); }",
        "line 3: .*may be part of the start-up"),
    **{f"a table that another function changes by {code}": (
        TABLE + function(PUSH) + f"\nvoid trim() {{ {code} }}", "line 6: this changes 'a'")
       for code in ["a[0].data[1] = otp;", "row *p = a; p->data[1] |= 1;"]},
    "an array that another function changes": (
        SHARED + "void trim() { v[1] = otp; }", "line 3: this changes 'v'.*--skip-line=3"),
    "an array that another function reads into": (
        SHARED + "void trim() { otp_read(v, 2); }", "line 3: .*--ignore=otp_read"),
    **{f"a define with no brackets, in {use}": (
        f"#define V 0x20 + 5\nSSD_SEND(0xB2, {use});", "line 2: .* is not a number")
       for use in ["V * 2", "0x80 - V"]},
    **{f"a variable after {what}": (
        function("u8 v = 0x0A;", code, "SSD_SEND(0xB2, 0x00, v);"), "'v' is not a number")
       for what, code in {"a call that gets its address": "trim(&v);",
                          "an #if that sets it": "#ifdef A\nv = 0x4B;\n#endif"}.items()},
    "a variable that another function sets": (
        "u8 VCOM = 0x4A;\n" + function("SSD_SEND(0xB2, VCOM);") + "\nvoid trim() { VCOM = otp; }",
        "line 4: this changes 'VCOM'"),
    "a wait in frames": (f"{SEND}delay_frames(2);\n{ON}", "line 2: cannot read"),
    **{f"a vendor command in {name}()": (f"{SEND}{name}(0xB7, 0x10);", "line 2: cannot read")
       for name in ["set_power_reg", "set_clk_param"]},
    "a variable with the name of a command": (
        SEND + "SSD_SEND(0x3A, colmod);", "line 2: 'colmod' is not a number"),
    "MediaTek's packet of another data type": (
        WORDS.format("0x00003200"), "line 2: the data type 0x32"),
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
    **{f"bytes under the header {header!r}": (
        f"{header}\nDF\t91\t68\tF9\nB2\t00\t4A\t20", "line 1: .*a column that holds no bytes")
       for header in ["Code\tP1\tP2\tDelay (ms)", "Register P1 P2 Delay(ms)", "Reg addr\tLen\tData",
                      "No. Command Data"]},
    "a sheet's wrong count": ("Reg,Count,P1\nB2,3,4A", "line 2: the count is '3'"),
    "one run of bytes on several lines": ("DF,91,68,\nF9,B2,00,\n4A", "line 1: cannot read"),
    "a wait with a fraction and no unit": (f"{SEND}Delay(0.12);\n{ON}", "line 2: cannot read"),
    "a wrong count in the STM32 HAL's write": (
        "HAL_DSI_LongWrite(&h, 0, DSI_DCS_LONG_PKT_WRITE, 3, 0xB2, (u8[]){0x00, 0x4A});",
        "line 1: the count is 4, but 3"),
}
