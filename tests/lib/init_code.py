# SPDX-License-Identifier: GPL-2.0-only
"""Cases for tests/import-init where the sequence stands in a driver, among other code"""

B2 = "B2 00 4A\ndelay 120\n"
SEND = "SSD_SEND(0xB2,0x00,0x4A);\n"
ROWS = "{0xB2, 2, {0x00, 0x4A}},\n{REGFLAG_DELAY, 120, {}}"
TABLES = f"row a[] = {{{ROWS}}};\nrow b[] = {{{ROWS.replace('4A', '4B')}}};\n"
PUSH = "void push(row *t) { for (i = 0; i < 2; i++) dcs_write(t[i].cmd, t[i].data); }\n"
WORDS = ("void lcm_init(void) { u32 w[16];\nw[0] = 0x00033902; w[1] = 0x004A00B2;\n"
         "dsi_set_cmdq(w, 2, 1); MDELAY(120);\nw[0] = 0x00290500; dsi_set_cmdq(&w, 1, 1); }\n")
INGENIC = ("row seq[] = {{0x15, 0xDE, 0x00},\n{0x39, 0x03, 0x00, {0xB2, 0x00, 0x4A}},\n"
           "{0x05, 0x11, 0x00}, {0x15, 0x35, 0x00}};")
TYPED = "{0x39, 3, {0xB2, 0x00, 0x4A}}, {0x15, 2, {0xDE, 0x00}}, {0x05, 1, {0x11}},\n"

READ = {
    **{f"one command's bytes that look like a sequence, in {call}": (
        f"const u8 g[] = {{{values}}};\nvoid init() {{\n{SEND}Delay(120);\n{call};\n}}",
        B2 + f"{sent}\n") for values, call, sent in [
            ("0xC8, 0x01, 0x22, 0x11, 0x00", "mipi_dsi_dcs_write_buffer(dsi, g, sizeof(g))",
             "C8 01 22 11 00"),
            ("0xC8, 0x01, 0x22, 0x11, 0x00", "mipi_dsi_generic_write(dsi, g, 5)", "C8 01 22 11 00"),
            *(("0x22, 0x01, 0x33, 0x11, 0x00", call, "C8 22 01 33 11 00") for call in (
                "lcd_write(dsi, 0xC8, g, 5)", "lcd_write(to_dsi(p), 0xC8, g, 5)",
                "const u8 GAMMA = 0xC8; lcd_write(GAMMA, g, 5)",
                "write_cmd(0xC8); write_data(g, 5)")),
            ("0xC8, 0x00, 0x11, 0x00", "lcd_write(dsi, g, sizeof(g))", "C8 00 11 00")]},
    "a flat array after a bus address": (
        "u8 on[] = {0xB2, 2, 0x00, 0x4A, 0x11, 0};\nvoid init() { send_cmds(0x3C, on); }",
        "B2 00 4A\n11\n"),
    "a flat array before its size in hex": (
        "u8 on[] = {" + "0xB2, 2, 0x00, 0x4A, " * 48 + "};\nvoid init() { send_cmds(on, 0xC0); }",
        "B2 00 4A\n" * 48),
    "a flat array of standard commands with no parameter": (
        "u8 on[] = {0x11, 0x00, 0x29, 0x00};\nvoid init() { send_cmds(on); }", "11\n29\n"),
    "a command of 0 in every other row": (
        "w(0x00, 0x80); w(0xC1, 0x36);" * 4, "00 80\nC1 36\n" * 4),
    "commands that only a flag tells from data types": (
        "w(0x13, 0x80); w(0x15, 0x36);" * 2, "13 80\n15 36\n" * 2, "--packet-kind=no"),
    "waits in hex after the data type": (
        "{0x39, 0x78, 3, {0xB2, 0x00, 0x4A}},\n" + "{0x15, 0x00, 2, {0xDE, 0x00}},\n" * 3,
        B2 + "DE 00\n" * 3),
    "display-on with a dummy, after rows of counts": (
        "{0xB2, 1, {0x4A}}, {0x13, 1, {0x00}}, {0x29, 1, {0x00}},", "B2 4A\n13 00\n29 00\n"),
    "a command after the data type, once in decimal": (
        "{0x15, 0, 1, {0x80}}, {0x39, 0xB2, 2, {0x00, 0x4A}}, {0x15, 0xDE, 1, {0x00}},\n"
        "{0x05, 0x11, 0, {}},", "00 80\nB2 00 4A\nDE 00\n11\n"),
    "operators by their precedence": ("SSD_SEND(0xB2, 0, 0x42 | 1 << 2 + 1); Delay(120);", B2),
    "the table that is sent, beside a spare one": (
        TABLES + "void init() { push_table(a, 2); }", B2),
    "data with its length": (
        "void on() { u8 d[] = {0x00, 0x4A};\nwrite_cmd(0xB2); write_data(d, 2); delay(120); }", B2),
    "an array that is filled before each write": (
        "void on() { u8 d[2];\nd[0] = 0x00; d[1] = 0x4A; dcs_write(h, 0xB2, d, 2); msleep(120);\n"
        "d[0] = 0x07; d[1] = 0x08; dcs_write(h, 0xB3, d, 2); }", B2 + "B3 07 08\n"),
    "MediaTek's words, beside a table for resume": (
        WORDS + "row wake[] = {{0x11, 0, {}}, {0x29, 0, {}}};", B2 + "29\n"),
    "a flat array that is sent whole": (
        "u8 seq[] = {0xB2, 2, 0x00, 0x4A, 0x11, 0, 0x29, 0};\n"
        "void on() { send_cmds(seq, sizeof(seq)); }", "B2 00 4A\n11\n29\n"),
    "a flat array with the count first": (
        "u8 seq[] = {3, 0xB2, 0x00, 0x4A,\n1, 0x11,\n1, 0x29,\n0};", "B2 00 4A\n11\n29\n"),
    "a table beside a font": (
        f"row seq[] = {{{ROWS}}};\nu8 font[][2] = {{{'{0xC0, 0x7E},' * 9}}};", B2),
    "a short sequence beside a long gamma table": (
        "u8 gamma[][3] = {\n" + "{0xD0, 0x81, 0x7E},\n" * 20 + "};\n"
        "int x_prepare() {\n" + SEND + "Delay(120); SSD_SEND(0x11); }", B2 + "11\n"),
    "a table that ends in zeros": (
        "row seq[] = {{0xB2, {0x00, 0x4A}, 2, 120}, {0x29, {0}, 0, 0}, {0, {0}, 0, 0}};",
        B2 + "29\n"),
    "Qualcomm's packets": (
        "char c0[] = {0x03, 0x00, 0x39, 0xC0, 0xB2, 0x00, 0x4A, 0xFF};\n"
        "char c1[] = {0x29, 0x00, 0x05, 0x80};\nchar c2[] = {0x36, 0x03, 0x15, 0x80};\n"
        "row on[] = {{0x8, c0, 0x78}, {0x4, c1, 0x00}, {0x4, c2, 0x00}};", B2 + "29\n36 03\n"),
    "Unisoc's packets": (
        "row seq[] = {{LCM_SEND(5), {3, 0, 0xB2, 0x00, 0x4A}}, {LCM_SLEEP(120)},\n"
        "{LCM_SEND(2), {0x36, 0x03}}, {LCM_SEND(1), {0x29}}};", B2 + "36 03\n29\n"),
    "Ingenic's packets": (INGENIC, "DE 00\nB2 00 4A\n11\n35 00\n"),
    "a word that says command or data": (
        "Write(Command, 0xB2); Write(Parameter, 0x00); Write(Parameter, 0x4A); Delay(120);", B2),
    "a define that says command or data": (
        "#define LCD_CMD 0\n#define LCD_DATA 1\n"
        "put(0xB2, LCD_CMD); put(0x00, LCD_DATA); put(0x4A, LCD_DATA); Delay(120);", B2),
    "code beside a check of the panel's ID": (
        "void lcm_init() {\n" + SEND + "Delay(120); }\n"
        "int lcm_compare_id() {\nSSD_SEND(0xB9, 0xFF, 0x83); }", B2),
    "a function that waits and then writes": (
        "void delay_on(int ms) { Delay(ms); SSD_SEND(0x29); }\n"
        "void lcd_init() {\n" + SEND + "delay_on(120); }", B2 + "29\n"),
    "the same code in two functions": (
        "void init() {\n" + SEND + "Delay(120); }\nvoid wake() {\n" + SEND + "Delay(120); }", B2),
    "a number that a read was given": (
        "void on() { dcs_read(h, 0xb2, buf); SSD_SEND(0xb2, 0x00, 0x4A); Delay(120); }", B2),
    "tuples after prose with an equals sign": (
        "Blue (pins 0-4) = 8\nat 0x28\nSEQ = (\n(0xB2, (0x00, 0x4A), 120),\n(0x29, (), 0))",
        B2 + "29\n"),
    "a loop that switches on each row, and a command after it": (
        TABLES + PUSH.replace("dcs_write(t[i].cmd, t[i].data);", "switch (c) { default: "
                              "dcs_write(t[i].cmd, t[i].count, t[i].data); }")
        + "void init() { push(a); SSD_SEND(0x29); }", B2 + "29\n"),
    "another system's DCS helpers": (
        SEND + "Delay(120); panel_dsi_dcs_set_display_on(panel);", B2 + "29\n"),
    "a data type and a mode after the bytes": (
        "row seq[] = {{3, {0xB2, 0x00, 0x4A}, DCS_LONG_WRITE, FLAG_LOW_POWER},\n"
        "{120, {0}, REGFLAG_DELAY, 0}, {0, {0}, REGFLAG_END_OF_TABLE, 0}};", B2),
    **{f"{test}, after the file's own defines": (
        f"#ifndef A_H\n#define A_H\n#define LANES (2)\n#define OFF 0\n{test}\n{SEND}"
        "#else\nSSD_SEND(0xB3, 0x01);\n#endif\nDelay(120);\n#endif",
        B2 if holds else "B3 01\ndelay 120\n") for test, holds in {
            "#if LANES == 2": True, "#if (LANES == 4)": False, "#if OFF": False, "#if !OFF": True,
            "#ifdef OFF": True, "#ifndef OFF": False, "#if defined(LANES)": True}.items()},
    "an #if around the one call that sends it all": (
        "void init(void *c) { dcs_write(c, 0xB2, 0x00, 0x4A); msleep(120); dcs_write(c, 0x11); }\n"
        "int a_prepare(void *ctx) {\n#ifndef EARLY\ninit(ctx);\n#endif\n}", B2 + "11\n"),
    "a wait by name after the bytes": (
        "#define WAKE_DELAY 120\nrow s[] = {{3, {0xB2, 0x00, 0x4A}, WAKE_DELAY}, {1, {0x29}, 0}};",
        B2 + "29\n"),
    "a DCS helper in capitals": (SEND + "Delay(120); LCD_DCS_SET_TEAR_ON(dsi, 0x00);",
                                 B2 + "35 00\n"),
    "a jump that follows a failure": (
        f"void init() {{\n{SEND}Delay(120);\nif (ret) goto fail;\nSSD_SEND(0x29); }}", B2 + "29\n"),
    "a division at the start of a line": (
        "row a[] = {{0xB2, 2, {0x00, 0x4A}}, {REGFLAG_DELAY, 120, {}}};\n"
        "void init() { push_table(a, sizeof(a)\n/ sizeof(row), 1);\nSSD_SEND(0x29); }",
        B2 + "29\n"),
    "a wait in ticks": (SEND + "vTaskDelay(pdMS_TO_TICKS(120));", B2),
    "code that a touch controller's wait follows": (
        "void lcd_init() {\n" + SEND + "Delay(120); }\n"
        "void touch_init() { i2c_write(0x5D, 1); Delay(50); }\n"
        "void setup() { lcd_init(); touch_init(); }", B2),
}

REFUSED = {
    "a flat array whose zeros may be counts or bytes": (
        "u8 init[] = {0xDE, 0x00, 0xB2, 0x00, 0x11, 0x00, 0x29, 0x00};", "no command in a known"),
    **{f"an unknown order: {order}": (rows * 2, "look like data types, counts or waits")
       for order, rows in {
           "type, bytes, wait": "{0x39, {0xB2, 0x00, 0x4A}, 0}, {0x15, {0xDE, 0x02}, 0},",
           "type, bytes, count, wait": "{0x39, {0xB2, 0x00, 0x4A}, 3, 0}, {0x05, {0x11}, 1, 9},",
           "a wait in hex, count, bytes": "{0x00, 3, {0xB2, 0x00, 0x4A}}, {0x00, 1, {0x11}},",
           "type, wait, bytes": "send(0x39, 0, 0xB2, 0x00, 0x4A); send(0x15, 0, 0xDE, 0x02);",
           "a count without the command": "send(0x02, 0xB2, 0x00, 0x4A); send(0x01, 0xDE, 0x02);",
       }.items()},
    "a row with no data type, among typed rows": (
        TYPED + "{0xFE, 1, {0x78}},", "line 2: cannot read '0xFE'; .* seem to have a data type"),
    **{f"a row with only a wait, after waits of {ms}": (
        TYPED.replace(", 3,", f", {ms}, 3,").replace(", 2,", f", {ms}, 2,")
        .replace(", 1,", f", {ms}, 1,") + "{0x05, 0x78, 0, {}},", "line 2: the count is 0")
       for ms in ("0", "0x00", "5")},
    "a wait or a command, in hex after the data type": (
        "{0x15, 0x00, 1, {0x80}}, {0x39, 0xB2, 2, {0x00, 0x4A}},\n" * 3,
        "line 1: these values fit two layouts"),
    **{f"Ingenic's packet with the count {count}": (
        INGENIC.replace("0x03, 0x00", count), f"line 2: the count is {size}, but 3")
       for count, size in (("0x02, 0x00", 2), ("0x03, 0x01", 259))},
    "a choice of tables": (
        TABLES + PUSH + "void init() {\n#ifdef WIDE\npush(a);\n#else\npush(b);\n#endif\n}",
        "the condition in line 9 decides"),
    "a bit that may say command or data": (
        "spi_write(0, 0xB2);\nspi_write(1, 0x00);\nspi_write(1, 0x4A);", "line 1: .*or its data"),
    "an array in an unknown notation, beside code that wakes": (
        "u8 seq[] ALIGNED(4) = {\n" + "GO, 0xB2, 0x00, 0x4A, STOP,\n" * 20 + "};\n"
        "void wake() { lcd_cmd(0x11); lcd_cmd(0x29); }", r"line \d+: "),
    "a channel that could be a command": (
        "u8 on[] = {0x29};\nvoid f() { dcs_write(host, 0, on, 1); }", "line 2: '0' could be"),
    "two functions that differ in the order of two bytes": (
        "void a() {\n" + SEND + "}\nvoid b() {\nSSD_SEND(0xB2,0x4A,0x00); }", "there is code in"),
    "an #if inside a table": (
        "row a[] = {{0xB2, 1, {0x00}},\n#ifdef A\n{0xB3, 1, {0x01}},\n#endif\n};",
        "line 3: an #if"),
    **{f"an #if on a name that is {how}": (
        f"{before}\n#if A\n{SEND}#endif\nSSD_SEND(0x11);", "the condition in line")
        for how, before in {
            "defined under another": "#ifdef B\n#define A 1\n#endif",
            "defined again under another": "#define A 0\n#ifdef B\n#define A 1\n#endif",
            "undefined under another": "#define A 1\n#ifdef B\n#undef A\n#endif",
            "defined as another name": "#define A B"}.items()},
    "a command whose name is like a data type's": (
        "row seq[] = {{MIPI_DCS_WRITE_LUT, 0xB2, 0x01}, {0xB3, 0x02}};", "'MIPI_DCS_WRITE_LUT' is"),
    "a row that starts with a name like a handle's": (
        "row s[] = {{0xB2, 0x01}, {dsi_pause, 0x78}, {0xB3, 0x02}};", "'dsi_pause' is not"),
    "a value in volts": (SEND + "SSD_SEND(0xB3, VOLTS(1.5));", "line 2: 'VOLTS .* is not"),
    **{f"a table with no comma after {first}": (
        f"row a[] = {{{{0xB2, 1, {{0x00}}}},\n{first}{second},\n{{0x29, 0, {{}}}}}};",
        "line 2: cannot read") for first, second in [
            ("{0xB3, 1, {0x01}}", "\n{0xB4, 0, {}}"), ("CMD(0xB3, 0x01)", "\nCMD(0x11)"),
            ("Delay(120)", "\n{0x11, 0, {}}"), ("Delay(120);", "\n{0x11, 0, {}}"),
            ("delay 120", " {0x11, 0, {}}"), ("{0xB3, 1, {0x01}}.", "\n{0xB4, 0, {}}")]},
    "a row with no opening brace": (
        "row a[] = {{0x15, 0xE0, 0x00}, {0x15, 0xE1, 0x93},\n0x15, 0xE2, 0x65}};",
        "line 2: cannot read '0x15'"),
    "a patch": ("--- a\n+++ b\n@@ -1 +1 @@\n-" + SEND + "+" + SEND, "is a patch; apply"),
    "a table that the code changes": (
        f"row a[] = {{{ROWS}}};\nvoid init() {{ a[0].data[1] = vcom;\npush_table(a, 2); }}",
        "line 3: cannot read"),
    "a row that the code takes for a marker": (
        "row seq[] = {{0xB2, 0x01}, {0xB3, 0x02},\n{0xFE, 0x11}};\n"
        "void on() { for (;;) if (seq[i].cmd == 0xFE) write(seq[i].val); }", "line 2: cannot read"),
    "a wait among a row's members": (
        "row seq[] = {{.cmd = 0xB2, .val = 0x01},\n{.cmd = 0x11, .delay = 120}};",
        "line 2: .*delay = 120"),
    **{f"a call behind {mark!r} in line {n + 1}": (
        SEND * n + mark + SEND + SEND * (2 - n), f"line {n + 1}: cannot read")
        for mark in (";", "  ; ", "/", "-- ", "'") for n in range(3)},
    "a wait behind ';'": (SEND + ";Delay(20);\n" + SEND, "line 2: cannot read"),
    **{f"commands that '{jump}' skips": (
        f"void init() {{ do {{\n{SEND}{jump};\n{SEND}}} while (0);\non: SSD_SEND(0x11); }}",
        f"line 3: cannot read '{jump}") for jump in ("goto on", "break", "continue")},
    **{f"a value after {step}": (
        f"void init() {{ u8 v = 0x4A;\n{step};\nSSD_SEND(0xB2, 0x00, v); }}",
        "line 3: 'v' is not a number") for step in ("v--", "--v", "++v")},
}
