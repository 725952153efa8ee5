# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/tianma,p0650vgf1ma10.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Tianma P0650VGF1MA10 6.5" 640x480 LVDS panel

maintainers:
  - Filled in by make patches <sender@example.invalid>

description:
  A single-link LVDS panel with a built-in LED driver. Pins select 6 or 8 bits
  per color and the direction of the scan.

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/display/lvds-data-mapping.yaml#

properties:
  compatible:
    const: tianma,p0650vgf1ma10

  power-supply:
    description: VCC, 3.3 V for the logic

  vled-supply:
    description: VLED, 12 V for the LED driver

#ifdef PANEL_SEQ
  off-at-boot-ms:
    description:
      How long power-supply is known to have been off when the bootloader hands
      over. That time counts toward the panel's minimum off time.

  keep-boot-picture:
    description:
      The bootloader has started the panel by its rules, and the signal runs on
      until the display is first set up, or pauses only briefly.
    type: boolean
#endif

  data-mapping:
    enum:
      - jeida-18
      - jeida-24
      - vesa-24

  mode-gpios:
    description: Mode pin, high for 8 bits per color and low for 6
    maxItems: 1

  rl-gpios:
    description: R/L pin, high to reverse the horizontal scan
    maxItems: 1

  ud-gpios:
    description: U/D pin, high to reverse the vertical scan
    maxItems: 1

  backlight: true
  flip-horizontal: true
  flip-vertical: true
  panel-timing: true
  port: true
  rotation: true

dependencies:
  flip-horizontal: [rl-gpios]
  flip-vertical: [ud-gpios]

required:
  - compatible
  - power-supply
  - data-mapping
  - port

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "tianma,p0650vgf1ma10";
        backlight = <&backlight>;
        data-mapping = "vesa-24";
        mode-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        power-supply = <&reg_3v3>;
        vled-supply = <&reg_12v>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
...
