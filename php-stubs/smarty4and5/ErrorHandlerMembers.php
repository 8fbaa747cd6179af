<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_ErrorHandler` and `Smarty\ErrorHandler` have in common. */
trait ErrorHandlerMembers
{
    /** @var bool */
    public $allowUndefinedProperties = true;

    /** @var bool */
    public $allowUndefinedArrayKeys = true;

    /** @var bool */
    public $allowDereferencingNonObjects = true;

    /** @var callable|null */
    private $previousErrorHandler = null;

    public function activate()
    {
        $this->previousErrorHandler = set_error_handler([$this, 'handleError']);
    }

    public function deactivate()
    {
        restore_error_handler();
        $this->previousErrorHandler = null;
    }

    /**
     * @param int $errno
     * @param string $errstr
     * @param string $errfile
     * @param int $errline
     * @param array $errcontext
     * @return bool|null
     */
    public function handleError($errno, $errstr, $errfile, $errline, $errcontext = [])
    {
        return \SmartyNative\handle_error($this, $errno, $errstr, $errfile, $errline, $errcontext);
    }
}
