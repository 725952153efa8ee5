# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,p650hvn05.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO P650HVN05.1 65" 1920x1080 dual-link LVDS panel

maintainers:
  - Filled in by make patches <sender@example.invalid>

description:
  A dual-link LVDS panel with 10 bits per color and a built-in LED driver. The
  first four lanes of each link carry the top 8 bits, as jeida-24 does.

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/display/lvds-dual-ports.yaml#

properties:
  compatible:
    const: auo,p650hvn05

  power-supply:
    description: VDD, 12 V for the logic

  vddb-supply:
    description: VDDB, 24 V for the LED driver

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
      - jeida-24
      - jeida-30

  det-gpios:
    description: DET pin, an open collector that is open if the backlight has failed
    maxItems: 1

  ld-en-gpios:
    description: LD_EN pin, high for local dimming
    maxItems: 1

#ifdef PANEL_SEQ
  auo,local-dimming:
    description: Raise LD_EN, which is otherwise kept low
    type: boolean
#endif

  ports:
    description: port@0 is the panel's channel 1, and port@1 its channel 2
    required:
      - port@0
      - port@1

  backlight: true
  panel-timing: true
  rotation: true

#ifdef PANEL_SEQ
dependencies:
  auo,local-dimming: [ld-en-gpios]
#endif

required:
  - compatible
  - power-supply
  - data-mapping
  - ports

additionalProperties: false

examples:
  - |
    panel {
        compatible = "auo,p650hvn05";
        backlight = <&backlight>;
        data-mapping = "jeida-24";
        power-supply = <&reg_12v>;
        vddb-supply = <&reg_24v>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };
...
