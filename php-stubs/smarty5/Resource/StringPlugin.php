<?php

namespace Smarty\Resource;

/** Templates whose name is their text. */
class StringPlugin extends BasePlugin
{
    use \SmartyNative\Common\StringResourceMembers;
}
