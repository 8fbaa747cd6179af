--TEST--
Pages are cleared by template, cache group, compile id and age
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['a.tpl' => 'a', 'b.tpl' => 'b']);
$choices = [['a.tpl'], [null, 'shop'], [null, 'shop|toys'], ['a.tpl', 'shop', 'en'], [null, null, 'en'], ['absent.tpl']];
foreach ([false, true] as $inFolders) {
    foreach ([...$choices, [null, null, null, 100], [null, null, null, 20], [null, null, null, -1]] as $choice) {
        $smarty = visit($dialect);
        $smarty->setUseSubDirs($inFolders);
        foreach (['a.tpl' => 10, 'b.tpl' => 1000] as $name => $lifetime) {
            $smarty->setCacheLifetime($lifetime);
            foreach ([[null, null], ['shop', 'en'], ['shop|toys', 'en'], ['shop|toys', null], ['shops', 'de']] as $ids) {
                $smarty->fetch($name, ...$ids);
            }
        }
        age_pages(30);
        echo json_encode($choice), ': ', $smarty->clearCache(...$choice), ', then ', $smarty->clearAllCache(), "\n";
    }
}
?>
--EXPECT--
["a.tpl"]: 5, then 5
[null,"shop"]: 6, then 4
[null,"shop|toys"]: 4, then 6
["a.tpl","shop","en"]: 2, then 8
[null,null,"en"]: 4, then 6
["absent.tpl"]: 0, then 10
[null,null,null,100]: 0, then 10
[null,null,null,20]: 10, then 0
[null,null,null,-1]: 5, then 5
["a.tpl"]: 5, then 5
[null,"shop"]: 6, then 4
[null,"shop|toys"]: 4, then 6
["a.tpl","shop","en"]: 2, then 8
[null,null,"en"]: 4, then 6
["absent.tpl"]: 0, then 10
[null,null,null,100]: 0, then 10
[null,null,null,20]: 10, then 0
[null,null,null,-1]: 5, then 5
