<?php

namespace Smarty\Resource;

/** Templates whose name is their text, and that leave no compiled file. */
class StringEval extends RecompiledPlugin
{
    use \SmartyNative\Common\EvalResourceMembers;
}
