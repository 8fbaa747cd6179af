<?php

namespace Smarty;

/** A fault in a template or config file. */
class CompilerException extends Exception
{
    use \SmartyNative\Common\CompilerExceptionMembers;
}
