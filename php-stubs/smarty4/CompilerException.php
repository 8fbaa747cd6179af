<?php

/** A fault in a template or config file. */
class SmartyCompilerException extends SmartyException
{
    use \SmartyNative\Common\CompilerExceptionMembers;
}
