--TEST--
Two applications with the same relative folders never get each other's cached pages
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

load_smarty_2();
foreach (['shop', 'admin', 'shop', 'admin', 'shop'] as $visit => $site) {
    put("$site/templates/page.tpl", "$site {\$visit}", -60);
    chdir(scratch($site));
    $smarty = new Smarty();
    $smarty->caching = 1;
    $smarty->assign('visit', $visit);
    echo $smarty->fetch('page.tpl'), "\n";
}
?>
--EXPECT--
shop 0
admin 1
shop 0
admin 1
shop 0
