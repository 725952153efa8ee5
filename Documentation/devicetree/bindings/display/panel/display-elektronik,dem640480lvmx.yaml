# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/display-elektronik,dem640480lvmx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display Elektronik DEM 640480L VMX-PW-N 5.7" 640x480 DSI panel

maintainers:
  - Filled in by make patches <sender@example.invalid>

description:
  A video-mode MIPI DSI panel with a Jadard JD9168S controller. It takes 2, 3 or
  4 lanes, as its LANS0 and LANS1 pins select. The backlight is bare LEDs.

#upstream allOf:
#upstream   - $ref: panel-common.yaml#

properties:
  compatible:
    const: display-elektronik,dem640480lvmx

  reg:
    description: DSI virtual channel
    maxItems: 1

  vci-supply:
    description: VCI, 3.3 V for the logic

  vdd-supply:
    description: VDD, 3.3 V for the DC/DC converter

  enable-gpios:
    description: POWER_EN pin, low for standby
    maxItems: 1

  lans0-gpios:
    description: LANS0 pin, high for 2 or 4 lanes
    maxItems: 1

  lans1-gpios:
    description: LANS1 pin, high for 3 or 4 lanes
    maxItems: 1

  reset-gpios:
    description: RESET pin, active low
    maxItems: 1

#ifdef PANEL_SEQ
  dsi-video:
    description:
      The kind of video on the link. That is non-burst with sync pulses,
      non-burst with sync events, or burst.
    enum: [pulses, events, burst]
    default: pulses

  commands-need-video:
    description: The host carries no commands until it starts its video.
    type: boolean

  # Released trees describe the link in a plain port. panel-common.yaml does
  # not allow that, so this form of the binding takes that schema in parts.
  port:
    $ref: '#/properties/ports/properties/port@0'

  backlight:
    $ref: panel-common.yaml#/properties/backlight

  panel-timing:
    $ref: panel-common.yaml#/properties/panel-timing

  rotation:
    $ref: panel-common.yaml#/properties/rotation
#endif

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The DSI input

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              clock-noncontinuous: true

              data-lanes:
                description:
                  The lanes that are wired to the panel. Without this property,
                  those are the first two.
                minItems: 2
                items:
                  - const: 1
                  - const: 2
                  - const: 3
                  - const: 4

required:
  - compatible
  - reg
  - vci-supply
  - vdd-supply

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    dsi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "display-elektronik,dem640480lvmx";
            reg = <0>;
            backlight = <&backlight>;
            enable-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
            vci-supply = <&reg_3v3>;
            vdd-supply = <&reg_3v3>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        data-lanes = <1 2>;
                        remote-endpoint = <&dsi_out>;
                    };
                };
            };
        };
    };
...
