<?php

namespace Smarty\Resource;

/** The base of an application's own resources. */
abstract class CustomPlugin extends BasePlugin
{
    use \SmartyNative\Common\CustomResourceMembers;
}
