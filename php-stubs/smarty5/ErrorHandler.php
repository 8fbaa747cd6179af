<?php

namespace Smarty;

/** Mutes warnings about undefined and null values, and passes the others on. */
class ErrorHandler
{
    use \SmartyNative\Common\ErrorHandlerMembers;
}
