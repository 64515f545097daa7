# Ends a comment */ and "quotes", with a last \
#
#     an indented paragraph
#
# ```
# panic!("this is no doctest");
# ```
#
# - q[0] and <id> and {{x}} and a | pipe
# 1. https://example.com/a_b?c=d&e and http://localhost:8080
# <!--@include: ./missing.md--> [!code highlight] :smile: $x$ {.class}

uint64 timestamp # */ "q" q[0] <id> {{x}} | ``` https://example.com \
float32 level # [m|<b>] [@frame {{ 1 + 1 }}] [@invalid NaN <script>alert(1)</script>] # Title
uint8 LIMIT = 1 # > quote [link](nowhere.md) *bold* &amp; ~~gone~~ {#id}
