<?php

/** Mutes warnings about undefined and null values, and passes the others on. */
class Smarty_Internal_ErrorHandler
{
    use \SmartyNative\Common\ErrorHandlerMembers;

    /** @var array<string, mixed> Smarty 3.1: its keys are further folders whose silenced errors are muted. */
    public static $mutedDirectories = [];

    /** @var callable|null Smarty 3.1: the handler from before `muteExpectedErrors()`. */
    private static $handlerBeforeMuting = null;

    /** @var bool */
    public $allowUndefinedVars = true;

    // From the trait: $allowUndefinedProperties to handleError()

    /** Smarty 3.1: keeps the errors that templates have silenced from the application's handler. */
    public static function muteExpectedErrors()
    {
        $previous = set_error_handler($own = [self::class, 'mutingErrorHandler']);
        self::$handlerBeforeMuting = $previous === $own ? self::$handlerBeforeMuting : $previous;
    }

    /**
     * @param int $errno
     * @param string $errstr
     * @param string $errfile
     * @param int $errline
     * @param array $errcontext
     * @return bool|null
     */
    public static function mutingErrorHandler($errno, $errstr, $errfile, $errline, $errcontext = [])
    {
        $next = self::$handlerBeforeMuting;
        return match (true) {
            \SmartyNative\is_expected_error($errno, $errfile, self::$mutedDirectories) => null,
            $next === null => false,
            default => $next($errno, $errstr, $errfile, $errline, $errcontext),
        };
    }
}
