# SPDX-License-Identifier: GPL-2.0-only
"""What is known of each host and bridge, and where it was read.

The facts are those of Linux 7.3, and hold for 6.12 unless they say otherwise. The table in
Documentation/hosts.md is made from them.
"""

from dataclasses import dataclass

from .panels import MHZ


@dataclass(frozen=True)
class Need:
    """A property without which the host does not work"""
    name: str
    example: str = ""
    place: str = "node"     # "node", "input" or "output" endpoint, or the "panel"
    panel: str = ""         # the name of the only panel that it concerns
    exact: bool = False     # the example is the only right value
    why: str = ""


@dataclass(frozen=True)
class Limit:
    """What no overlay can change. It is fatal if the panel stays dark, or loses a rule of its
    datasheet, on every kernel."""
    text: str
    remedy: str
    panel: str = ""
    fatal: bool = False


@dataclass(frozen=True)
class Host:
    name: str
    source: str                 # under drivers/gpu/drm/
    compatibles: str            # with spaces between
    lanes: int = 0              # the most that a DSI host has
    links: int = 0              # of LVDS
    ran: bool = False           # our tests run this driver; the others were only read
    is_bridge: bool = False     # a chip that a DSI host feeds
    is_direct: bool = False     # it calls the panel itself, so rotation reaches only the console
    mark: str = ""              # a node's or a clock's name, if upstream has the same compatible
    mappings: tuple[str, ...] = ("vesa-24", "jeida-24", "jeida-18")
    dual_flag: str = ""         # with this property, its first channel drives both links
    clocks: tuple[int, int] = (0, 10**10)   # it refuses a pixel clock outside these
    quirk: str = ""             # the name of a check in quirks.py
    extra_percent: int = 0      # that it adds to the lane rate
    burst_percent: int = 0      # ... or adds only for burst video
    transfer_stops_video: bool = False
    probe_stops_signal: bool = False    # the one that the bootloader left running
    needs: tuple[Need, ...] = ()
    limits: tuple[Limit, ...] = ()


OTHER_HOST = "Use another host or bridge."
NEWER_KERNEL = "Use Linux 7.3 or later."
MEASURE = "Try it, and see what panel-test --check measures."
LANES_OUT = Need("data-lanes", "<1 2>", "output")
LANES_IN = Need("data-lanes", "<1 2 3 4>", "input")
LIGHT_FIRST = Limit("its video starts only after the backlight", "Expect a flash at power-on.")
NO_TRANSFER = Limit("in 6.12 it sends no commands, so the panel stays dark", NEWER_KERNEL)
ROCKCHIP_LVDS = Limit("in 7.3 it loses its panel as it binds, so no panel gets a mode or power",
                      "Use Linux 6.12.")
RCAR_DUAL = "renesas,r8a774c0-lvds renesas,r8a77990-lvds renesas,r8a77995-lvds"

DSI_HOSTS = (
    Host("Raspberry Pi 4", "vc4/vc4_dsi.c", "brcm,bcm2711-dsi1 brcm,bcm2835-dsi1",
         lanes=4, ran=True, quirk="vc4"),
    Host("Raspberry Pi 4, DSI0", "vc4/vc4_dsi.c", "brcm,bcm2835-dsi0", lanes=2, quirk="vc4"),
    Host("Raspberry Pi 5", "rp1/rp1-dsi/rp1_dsi.c in Raspberry Pi's kernel", "raspberrypi,rp1dsi",
         lanes=4),
    Host("i.MX 8M Mini and Plus, NXP's kernel", "bridge/sec-dsim.c in NXP's kernel",
         "fsl,imx8mm-mipi-dsim fsl,imx8mp-mipi-dsim", mark="pll-ref", lanes=4, is_direct=True,
         quirk="sec_dsim",
         needs=(Need("commands-need-video", place="panel", panel="DEM"),), limits=(LIGHT_FIRST,)),
    Host("i.MX 8M Mini, Nano and Plus", "bridge/samsung-dsim.c",
         "fsl,imx8mm-mipi-dsim fsl,imx8mp-mipi-dsim", lanes=4, ran=True,
         needs=(Need("samsung,esc-clock-frequency", "<10000000>"),)),
    Host("Rockchip RK3399, RK3288, PX30, RK356x", "rockchip/dw-mipi-dsi-rockchip.c",
         "rockchip,px30-mipi-dsi rockchip,rk3128-mipi-dsi rockchip,rk3288-mipi-dsi "
         "rockchip,rk3368-mipi-dsi rockchip,rk3399-mipi-dsi rockchip,rk3506-mipi-dsi "
         "rockchip,rk3568-mipi-dsi rockchip,rv1126-mipi-dsi",
         lanes=4, ran=True, extra_percent=25,
         needs=(Need("dsi-video", '"burst"', "panel", "DEM", exact=True,
                     why="or else its lines are a fifth too short"),)),
    Host("Rockchip RK3588, RK3576", "rockchip/dw-mipi-dsi2-rockchip.c",
         "rockchip,rk3576-mipi-dsi2 rockchip,rk3588-mipi-dsi2", lanes=4, burst_percent=11,
         limits=(Limit("6.12 has no driver for it", NEWER_KERNEL),)),
    Host("STM32MP1", "stm/dw_mipi_dsi-stm.c", "st,stm32-dsi", lanes=2, ran=True,
         burst_percent=20, quirk="stm32"),
    Host("Amlogic G12", "meson/meson_dw_mipi_dsi.c", "amlogic,meson-g12a-dw-mipi-dsi", lanes=4),
    Host("i.MX 93", "bridge/imx/imx93-mipi-dsi.c", "fsl,imx93-mipi-dsi", lanes=4,
         limits=(Limit("its video PLL has no rate until the tree assigns one",
                       "Give that PLL 1039500000 in assigned-clock-rates."),)),
    Host("i.MX 8M Quad", "bridge/nwl-dsi.c", "fsl,imx8mq-nwl-dsi", lanes=4,
         limits=(Limit("its pixel clock and its lane rate may disagree in the preferred mode",
                       "Use the second mode, whose 27 MHz divides its PLL."),)),
    Host("TI J721E, AM62P", "bridge/cadence/cdns-dsi-core.c", "cdns,dsi ti,j721e-dsi", lanes=4,
         limits=(Limit("in 6.12 it prepares the panel before its own link is up", NEWER_KERNEL),
                 Limit("its command FIFO must hold 44 bytes, which only the chip can tell",
                       MEASURE))),
    Host("Allwinner A31, A64, A100", "sun4i/sun6i_mipi_dsi.c",
         "allwinner,sun6i-a31-mipi-dsi allwinner,sun50i-a64-mipi-dsi "
         "allwinner,sun50i-a100-mipi-dsi", lanes=4, is_direct=True, transfer_stops_video=True,
         needs=(Need("vcc-dsi-supply", "<&REGULATOR>"),),
         limits=(LIGHT_FIRST,
                 Limit("the A64's PLL stops at 500 MHz, which gives about 90 Hz", MEASURE))),
    Host("MediaTek", "mediatek/mtk_dsi.c",
         "mediatek,mt2701-dsi mediatek,mt8167-dsi mediatek,mt8173-dsi mediatek,mt8183-dsi "
         "mediatek,mt8186-dsi mediatek,mt8188-dsi", lanes=4,
         limits=(Limit("it pauses the video for each read", "Leave watch_ms at 0."),)),
    Host("Qualcomm", "msm/dsi/dsi.c", "qcom,mdss-dsi-ctrl qcom,dsi-ctrl-6g-qcm2290", lanes=4),
    Host("Renesas RZ/G2L", "renesas/rz-du/rzg2l_mipi_dsi.c",
         "renesas,rzg2l-mipi-dsi renesas,r9a09g057-mipi-dsi", lanes=4, needs=(LANES_OUT,),
         limits=(NO_TRANSFER,)),
    Host("Renesas R-Car V3U, V4H", "renesas/rcar-du/rcar_mipi_dsi.c",
         "renesas,r8a779a0-dsi-csi2-tx renesas,r8a779g0-dsi-csi2-tx renesas,r8a779h0-dsi-csi2-tx",
         lanes=4, needs=(LANES_OUT,),
         limits=(Limit("it sends commands of 16 bytes at most, and the panel's have up to 44",
                       OTHER_HOST, "DEM", fatal=True),)),
    Host("NVIDIA Tegra", "tegra/dsi.c",
         "nvidia,tegra20-dsi nvidia,tegra30-dsi nvidia,tegra114-dsi nvidia,tegra124-dsi "
         "nvidia,tegra132-dsi nvidia,tegra210-dsi",
         lanes=4, is_direct=True, transfer_stops_video=True),
    Host("TC358768", "bridge/tc358768.c", "toshiba,tc358768 toshiba,tc358778", lanes=4,
         limits=(Limit("in 6.12 it sends commands of 8 bytes at most, so the panel stays dark",
                       NEWER_KERNEL, "DEM"),)),
    Host("SSD2825", "bridge/ssd2825.c", "solomon,ssd2825", lanes=2,
         limits=(Limit("6.12 has no driver for it", NEWER_KERNEL),
                 Limit("it always sends sync events, and its porches have 8 bits",
                       "Keep to two lanes."))),
)

LVDS_HOSTS = (
    Host("i.MX 8M Plus, NXP's kernel", "imx/imx8mp-ldb.c in NXP's kernel", "fsl,imx8mp-ldb",
         mark="lvds-channel", links=2, dual_flag="fsl,dual-channel", quirk="channel_mapping",
         needs=(Need("fsl,dual-channel", panel="AUO"),),
         limits=(Limit("it sends 74.25 MHz on one link, whatever the mode",
                       "Use upstream's kernel.", "Tianma", fatal=True),)),
    Host("i.MX 8M Plus", "bridge/fsl-ldb.c", "fsl,imx8mp-ldb", links=2, ran=True,
         quirk="fsl_ldb"),
    Host("i.MX 93", "bridge/fsl-ldb.c", "fsl,imx93-ldb", links=1, quirk="fsl_ldb"),
    Host("i.MX 6SoloX", "bridge/fsl-ldb.c", "fsl,imx6sx-ldb", links=1,
         limits=(Limit("it cannot set its own clock", "Assign one of 7 times the pixel clock."),)),
    Host("i.MX 6Quad", "imx/ipuv3/imx-ldb.c", "fsl,imx6q-ldb", links=2,
         dual_flag="fsl,dual-channel", quirk="imx6_ldb",
         needs=(Need("fsl,dual-channel", panel="AUO"),),
         limits=(Limit("in 6.12 rotation reaches only the console",
                       "Set it in your compositor too."),)),
    Host("i.MX 8QuadXPlus", "bridge/imx/imx8qxp-ldb.c", "fsl,imx8qxp-ldb", links=2,
         needs=(Need("fsl,companion-ldb", "<&OTHER_LDB>", panel="AUO"),),
         limits=(Limit("6.12 has no driver for its display controller", NEWER_KERNEL),)),
    Host("TI AM62", "tidss/tidss_drv.c", "ti,am625-dss", links=2, ran=True,
         probe_stops_signal=True, quirk="oldi"),
    Host("Rockchip RK3288", "rockchip/rockchip_lvds.c", "rockchip,rk3288-lvds", links=2,
         is_direct=True,
         needs=(Need("rockchip,output", '"lvds"', panel="Tianma", exact=True),
                Need("rockchip,output", '"duallvds"', panel="AUO", exact=True)),
         limits=(ROCKCHIP_LVDS,)),
    Host("Rockchip PX30", "rockchip/rockchip_lvds.c", "rockchip,px30-lvds", links=1,
         is_direct=True, needs=(Need("rockchip,output", '"lvds"', exact=True),),
         limits=(ROCKCHIP_LVDS,)),
    Host("STM32MP25", "stm/lvds.c", "st,stm32mp25-lvds", links=2, is_direct=True,
         mappings=("vesa-24", "jeida-24"),
         limits=(Limit("its signal starts before the panel has power and outlasts that, "
                       "which breaks TP2 and TP9, or t2 and t5", OTHER_HOST, fatal=True),)),
    Host("Allwinner", "sun4i/sun4i_tcon.c",
         "allwinner,sun7i-a20-tcon0 allwinner,sun8i-a33-tcon allwinner,sun8i-a83t-tcon-lcd",
         links=1, is_direct=True, mappings=("vesa-24", "jeida-18"),
         limits=(Limit("its signal starts before the panel has power and outlasts that, "
                       "which breaks TP2 and TP9", OTHER_HOST, fatal=True),)),
    Host("Renesas R-Car D3, E3", "renesas/rcar-du/rcar_lvds.c", RCAR_DUAL, links=2,
         needs=(Need("renesas,companion", "<&OTHER_LVDS>", panel="AUO"),),
         limits=(Limit("its signal outlasts the panel's power, which breaks TP9 or t5",
                       OTHER_HOST, fatal=True),)),
    Host("Renesas R-Car, the others", "renesas/rcar-du/rcar_lvds.c",
         "renesas,r8a7742-lvds renesas,r8a7743-lvds renesas,r8a7744-lvds renesas,r8a774a1-lvds "
         "renesas,r8a774b1-lvds renesas,r8a774e1-lvds renesas,r8a7790-lvds renesas,r8a7791-lvds "
         "renesas,r8a7793-lvds renesas,r8a7795-lvds renesas,r8a7796-lvds renesas,r8a77961-lvds "
         "renesas,r8a77965-lvds renesas,r8a77970-lvds renesas,r8a77980-lvds", links=1,
         limits=(Limit("it raises a clock under 31 MHz to that, which gives the Tianma 90 Hz",
                       "For 60 Hz, give a panel-timing of 31 MHz with longer lines."),)),
    Host("Microchip SAM9X75", "bridge/microchip-lvds.c", "microchip,sam9x75-lvds", links=1,
         limits=(Limit("it stops only its clock, and leaves its outputs on", MEASURE),
                 Limit("in 6.12 it always sends JEIDA", NEWER_KERNEL))),
    Host("A plain LVDS encoder", "bridge/lvds-codec.c", "lvds-encoder thine,thc63lvdm83d",
         links=1, ran=True),
    Host("SN65DSI83", "bridge/ti-sn65dsi83.c", "ti,sn65dsi83", links=1, ran=True, is_bridge=True,
         probe_stops_signal=True, clocks=(25 * MHZ, 154 * MHZ), needs=(LANES_IN,)),
    Host("SN65DSI84", "bridge/ti-sn65dsi83.c", "ti,sn65dsi84", links=2, ran=True, is_bridge=True,
         probe_stops_signal=True, clocks=(25 * MHZ, 154 * MHZ), needs=(LANES_IN,)),
    Host("TC358775", "bridge/tc358775.c", "toshiba,tc358765 toshiba,tc358775", links=2,
         is_bridge=True,
         needs=(Need("data-lanes", "<1 2 3 4>", "input", exact=True,
                     why="as it divides the DSI clock by a fixed number"),
                Need("reset-gpios", "<&GPIO LINE GPIO_ACTIVE_LOW>")),
         limits=(Limit("it takes 60 ms or more to start, close to the 100 of TP2", MEASURE,
                       "Tianma"),
                 Limit("it takes 60 ms or more to start, where t2 allows 50", OTHER_HOST, "AUO",
                       fatal=True))),
    Host("TC358764", "bridge/tc358764.c", "toshiba,tc358764", links=1, is_bridge=True,
         mappings=("vesa-24",), limits=(Limit("its driver sets no LVDS clock", MEASURE),)),
    Host("LT9211", "bridge/lontium-lt9211.c", "lontium,lt9211", links=2, is_bridge=True,
         clocks=(25 * MHZ, 176 * MHZ), needs=(LANES_IN, Need("vccio-supply", "<&REGULATOR>")),
         limits=(Limit("it takes over 200 ms to start, where TP2 allows 100 and t2 50",
                       OTHER_HOST, fatal=True),)),
)
