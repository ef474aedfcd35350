{#- The legend's entries, for the page to lay out: `caller` gets a 20 by 12 symbol and its text. -#}
{% macro entries(map) %}
{% if map.ship_count %}
{% for shade in map.colours.shades %}
{% set symbol %}<circle cx="13" cy="6" r="4.5" fill="#{{ shade.colour }}"/>{% endset %}
{{ caller(symbol, shade.label) }}
{% endfor %}
{% endif %}
{% if map.ways.tracks %}
{% set symbol %}<path d="M0 9 20 3" stroke="#{{ map.colours.track }}"/>{% endset %}
{{ caller(symbol, "Likely way") }}
{% endif %}
{% if map.ways.spreads %}
{% set symbol %}<circle cx="13" cy="6" r="5.5" fill="#{{ map.colours.track }}" fill-opacity=".15" stroke="#{{ map.colours.track }}" stroke-opacity=".5"/>{% endset %}
{{ caller(symbol, "Spread") }}
{% endif %}
{% if map.swath %}
{% set symbol %}<path d="M0 0h20v12H0z" fill="#{{ map.colours.route }}" fill-opacity=".16"/><path d="M0 6h20" stroke="#{{ map.colours.route }}" stroke-width="2"/>{% endset %}
{{ caller(symbol, "Swath, " ~ map.swath_width) }}
{% endif %}
{% if map.zones %}
{% set symbol %}<path d="M1 1h18v10H1z" fill="#{{ map.colours.zone }}" fill-opacity=".22" stroke="#{{ map.colours.zone }}"/>{% endset %}
{{ caller(symbol, "Avoid" ~ (" by " ~ map.clearance if map.clearance else "")) }}
{% endif %}
{% if map.area %}
{% set symbol %}<path d="M0 6h20" stroke="#{{ map.colours.zone }}" stroke-width="1.8" stroke-dasharray="8 4"/>{% endset %}
{{ caller(symbol, "Keep within") }}
{% endif %}
{% if map.wind %}
{% set symbol %}<path d="M1 6h18m-6-4 6 4-6 4" fill="none" stroke="#0b7a75" stroke-width="1.5"/>{% endset %}
{{ caller(symbol, "Wind at mid-flight, kt") }}
{% endif %}
{% endmacro %}
