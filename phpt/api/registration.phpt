--TEST--
Registrations are checked
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
$smarty->registerPlugin('modifier', 'loud', 'strtoupper');
show(fn () => $smarty->registered_plugins);
show(fn () => $smarty->registerPlugin('modifier', 'loud', 'strtoupper'));
show(fn () => $smarty->unregisterPlugin('modifier', 'loud')->registerPlugin('modifier', 'loud', 'absent'));
show(fn () => $smarty->registerObject('list', new ArrayObject(), ['count', 'absent']));
show(fn () => $smarty->registerObject('list', new ArrayObject(), [], true, ['absent']));
show(fn () => $smarty->registerObject('list', new ArrayObject([1]))->getRegisteredObject('list')->count());
show(fn () => $smarty->unregisterObject('list')->getRegisteredObject('list'));
show(fn () => $smarty->registerClass('Alias', 'Absent'));
show(fn () => $smarty->registerDefaultTemplateHandler('absent'));
show(fn () => $smarty->setLiterals(['{{'])->addLiterals('}}')->getLiterals());
?>
--EXPECT--
Smarty 5:
{"modifier":{"loud":["strtoupper",true]}}
Thrown: Plugin tag 'loud' already registered
Thrown: Plugin 'loud' not callable
Thrown: Undefined method or property 'absent' in registered object
Thrown: Undefined method 'absent' in registered object
1
Thrown: 'list' is not a registered object
Thrown: Undefined class 'Absent' in register template class
Thrown: Default template handler not callable
{"{{":"{{","}}":"}}"}
Smarty 4:
{"modifier":{"loud":["strtoupper",true,[]]}}
Thrown: Plugin tag 'loud' already registered
Thrown: Plugin 'loud' not callable
Thrown: Undefined method or property 'absent' in registered object
Thrown: Undefined method 'absent' in registered object
1
Thrown: 'list' is not a registered object
Thrown: Undefined class 'Absent' in register template class
Thrown: Default template handler not callable
{"{{":"{{","}}":"}}"}
