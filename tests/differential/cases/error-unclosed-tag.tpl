{if $count}never closed
