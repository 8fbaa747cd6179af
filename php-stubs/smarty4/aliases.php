<?php

// What the traits in ../smarty4and5 mean by these names. The build spells out the classes.
class_alias('Smarty', 'SmartyNative\Common\Smarty');
class_alias('Smarty_Internal_Template', 'SmartyNative\Common\Template');
class_alias('Smarty_Template_Cached', 'SmartyNative\Common\Cached');
class_alias('Smarty_Template_Source', 'SmartyNative\Common\Source');
