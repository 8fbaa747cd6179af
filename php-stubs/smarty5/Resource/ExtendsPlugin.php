<?php

namespace Smarty\Resource;

/** A chain of inheritance, named as `parent.tpl|child.tpl`. */
class ExtendsPlugin extends BasePlugin
{
    use \SmartyNative\Common\ExtendsResourceMembers;
}
