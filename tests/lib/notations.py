# SPDX-License-Identifier: GPL-2.0-only
"""Random sequences, spelled in each notation and saved as people save them.

A sequence is a list of (bytes, wait in ms after them).
"""

import re


def sequence(rng):
    def vendor():
        return bytes([rng.randrange(0xB0, 0x100),
                      *rng.randbytes(rng.choice([0, 1, 1, 2, 6, 40]))])

    commands = [bytes.fromhex("DF9168F9")]
    for last in (b"\x11", b"\x29", b"\x35\x00"):
        commands += [vendor() for _ in range(rng.randrange(8))] + [last]
    return [(data, rng.choice([0, 0, 0, 1, 20, 120, 255]))
            for data in commands]


def listing(commands):
    return "".join(data.hex(" ").upper() + "\n" + f"delay {ms}\n" * bool(ms)
                   for data, ms in commands)


def last_line_of(data, lines):
    """The index of the line that ends the command with these bytes, whose last is nowhere else
    three times in a row. Where rows name their arrays, it is the row's."""
    last = f"{data[-1]:02X}"
    is_last = [last in line.upper() for line in lines]
    for index, line in enumerate(lines):
        if line.upper().count(last) >= 3:
            array = re.match(r"static u8 (\w+)", line)
            if not array:
                return index
            return next(i for i, row in enumerate(lines) if f".data = {array[1]}}}" in row)
        if index >= 2 and all(is_last[index - 2:index + 1]):
            return index + (lines[index + 1] == "SSD_Stop();")
    raise ValueError("the command is not there")


def hexes(data):
    return ",".join(f"0x{value:02X}" for value in data)


def each(name, data):
    return "".join(f"{name}(0x{value:02X});\n" for value in data)


def calls(spell, delay):
    return lambda commands: "".join(
        f"{spell(data)}\n" + f"{delay}({ms});\n" * bool(ms)
        for data, ms in commands)


def pair(command, data):
    return lambda d: each(command, d[:1]) + each(data, d[1:])


def data_type(data):
    return {1: 0x05, 2: 0x15}.get(len(data), 0x39)


def esp_idf(commands):
    return "static const lcd_init_cmd_t init_cmds[] = {\n" + "".join(
        f"{{{hexes(d[:1])}, (uint8_t[]){{{hexes(d[1:] or [0])}}}, "
        f"{len(d) - 1}, {ms}}},\n" for d, ms in commands) + "};\n"


def mediatek(commands):
    return "".join(
        f"{{{hexes(d[:1])}, {len(d) - 1}, {{{hexes(d[1:])}}} }},\n"
        + f"{{REGFLAG_DELAY, {ms}, {{}}}},\n" * bool(ms)
        for d, ms in commands) + "{REGFLAG_END_OF_TABLE, 0x00, {}}\n"


def rockchip(commands):
    return ("panel@0 {\nreset-delay-ms = <20>;\npanel-init-sequence = [\n"
            + "".join((bytes([data_type(d), ms, len(d)]) + d).hex(" ") + "\n"
                      for d, ms in commands)
            + "];\npanel-exit-sequence = [\n05 00 01 28\n05 78 01 10\n];\n};")


def typed_rows(commands):
    return "".join(f"{{0x{data_type(d):02X}, {ms}, {len(d)}, {{{hexes(d)}}} }},\n"
                   for d, ms in commands)


def cvitek(commands):
    return ("".join(f"static u8 d{i}[] = {{{hexes(d)}}};\n" for i, (d, _) in enumerate(commands))
            + "const struct dsc_instr cmds[] = {\n" + "".join(
                f"{{.delay = {ms}, .data_type = 0x{data_type(d):02X}, .size = {len(d)}, "
                f".data = d{i}}},\n" for i, (d, ms) in enumerate(commands)) + "};\n")


def ingenic(data):
    if data[2:]:
        return f"{{0x39, {hexes(len(data).to_bytes(2, 'little'))}, {{{hexes(data)}}} }}"
    return f"{{0x{data_type(data):02X}, {hexes(data.ljust(2, bytes(1)))}}}"


NOTATIONS = {
    "listing": listing,
    "one_call": calls(lambda d: f"SSD_SEND({hexes(d)});" if d[1:] else
                      f"DCS_Short_Write_NP({hexes(d)});", "Delay"),
    "packet_kind": calls(lambda d: f"SSD_SEND(0x{len(d) % 2}1,{hexes(d)});",
                         "Delay"),
    "data_type": calls(lambda d: f"MipiWrite(0x29,{hexes(d)});", "Delay"),
    "sized": calls(lambda d: f"Generic_Long_Write_{len(d) - 1}P({hexes(d)});",
                   "Delay"),
    "bracketed": calls(lambda d: "SSD_Start();\n"
                       + pair("SSD_CMD", "SSD_PAR")(d) + "SSD_Stop();",
                       "Delayms"),
    "numbered": calls(lambda d: f"SSD_Number(0x{len(d):02X});\n"
                      + pair("SSD_CMD", "SSD_PAR")(d), "Delayms"),
    "count_and_command": calls(lambda d: f"DSI_CMD({len(d)},{hexes(d[:1])});\n"
                               + each("DSI_PA", d[1:]), "DelayX1ms"),
    "write_command": calls(pair("write_command", "write_data"), "delay"),
    "w_com": calls(pair("W_COM", "W_DATA"), "delay"),
    "write_addr": calls(pair("WriteAddr", "WriteData"), "Delay"),
    "counted_data": calls(lambda d: f"GP_COMMAD_PA({len(d)});\n"
                          + each("SPI_WriteData", d), "Delay_ms"),
    "esp_idf": esp_idf,
    "mediatek": mediatek,
    "rockchip": rockchip,
    "type_wait_count": typed_rows,
    "type_and_count": calls(lambda d: f"dsi_write(0x{data_type(d):02X},{len(d)},{hexes(d)});",
                            "Delay"),
    "cvitek": cvitek,
    "ingenic": calls(lambda d: f"cmd_write((packet){ingenic(d)});", "msleep"),
}

PROSE = ["5.7寸 初始化代码 (2024-05-01)", "Panel: 640x480 (it's BOE glass",
         "#define HFP 20", "JDEVB_VCI(3.3);", "Set_POWER(1,1,0,1);",
         "VCI = 3.3V, Delay (ms) as below"]
COMMENTS = ["// was 0x4B", "//**** /* page", "/* SSD_CMD(0x10); */", "*/",
            "//SSD_SEND(0xB2,0x01);", "// 電壓表 乗", "/*\n 39 00 02 B2 00\n*/"]
FULL_WIDTH = str.maketrans("(),;{} ", "（），；｛｝\u3000")


def as_saved(rng, text):
    lines = [f"{line} {rng.choice(COMMENTS)}" if rng.random() < 0.2 else line
             for line in text.split("\n")]
    text = "\n".join(rng.sample(PROSE, rng.randrange(4)) + lines)
    text = rng.choice([str, str.upper, str.lower])(text)
    if rng.random() < 0.3:
        text = text.translate(FULL_WIDTH)
    text = text.replace("\n", rng.choice(["\n", "\r\n", "\r"]))
    return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le",
                                   "utf-16-be", "gbk"]))
