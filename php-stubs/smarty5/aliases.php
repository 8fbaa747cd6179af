<?php

// What the traits in ../smarty4and5 mean by these names. The build spells out the classes.
class_alias('Smarty\Smarty', 'SmartyNative\Common\Smarty');
class_alias('Smarty\Template', 'SmartyNative\Common\Template');
class_alias('Smarty\Template\Cached', 'SmartyNative\Common\Cached');
class_alias('Smarty\Template\Source', 'SmartyNative\Common\Source');
