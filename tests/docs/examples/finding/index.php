<?php

$smarty = new Smarty\Smarty();
$smarty->assign('name', "O'Brien");
$smarty->fetch('row.tpl');
