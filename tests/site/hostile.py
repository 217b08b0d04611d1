HOSTILE = (
    '</div></title><img src=x onerror="window.hacked=1"><script>window.hacked=1</script> **bold** '
    "{{ 7*7 }} {% raw %} {: .x } a|b [link](javascript:window.hacked=1) &amp; --8<-- 'x'"
)
