--TEST--
{fetch} makes one HTTP request, and follows no redirect
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$smarty->assign('site', 'http://127.0.0.1:' . serve());
render(
    $smarty,
    '{fetch file="$site/page?a=1" referer=here user=me pass=word header="X-Question: why"}',
    '{fetch file=$site assign=body assign_headers=headers}[{$body}] {$headers[0]}',
    '{fetch file="$site/redirect"}',
    '{fetch file=$site header=wrong}',
    '{fetch file=$site timeout=soon}',
    '{fetch file=$site colour=red}',
);
?>
--EXPECT--
/page?a=1 | here | BASIC bWU6d29yZA== | why
[/] HTTP/1.0 200 OK
Moved
Raised: [plugin] invalid header format 'wrong'
Raised: [plugin] invalid value for attribute 'timeout'
Raised: [plugin] unrecognized attribute 'colour'
