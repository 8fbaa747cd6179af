<?php

/** Any error that the engine reports. */
class SmartyException extends Exception
{
    /** @var bool Whether the message is escaped for HTML when the exception is printed. */
    public static $escape = false;

    /** @return string */
    public function __toString()
    {
        return sprintf(' --> Smarty: %s <-- ', self::$escape ? htmlentities($this->message) : $this->message);
    }
}
