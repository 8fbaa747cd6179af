--TEST--
Smarty 3.1 has getVariable(), and mutes the warnings that templates have silenced
--FILE--
<?php
require __DIR__ . '/takeover.inc';

put('page.tpl', '{$title|default:"Untitled"} {$options.width|default:80} {$options.height}{greet}');
request(<<<'PHP'
    error_reporting(E_ALL & ~E_DEPRECATED);
    require '/usr/share/php/smarty3/Smarty.class.php';
    set_error_handler(fn ($level, $message) => print($level === E_DEPRECATED ? '' : "[$message]"));
    $smarty = new Smarty();
    $smarty->assign(['options' => [], 'name' => 'Ann']);
    $smarty->registerPlugin('function', 'greet', function ($params, $template) {
        @$params['silenced in a plugin'];
        return $template->getVariable('name')->value . get_class($template->getVariable('none'));
    });
    @mkdir('compiled');
    Smarty::muteExpectedErrors();
    $smarty->setCompileDir('compiled');
    echo $smarty->fetch('page.tpl'), "\n";
    Smarty::unmuteExpectedErrors();
    echo $smarty->fetch('string:{$options.width|default:80}'), json_encode(method_exists($smarty, 'getVariable'));
    PHP);
request('require "' . DEBIAN_SMARTY . '/Smarty.class.php"; echo json_encode(method_exists("Smarty", "getVariable"));');
?>
--EXPECT--
Untitled 80 [Undefined array key "height"][Undefined array key "silenced in a plugin"]AnnSmarty_Undefined_Variable
[Undefined array key "width"]80true
false
