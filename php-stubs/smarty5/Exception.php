<?php

namespace Smarty;

/** Any error that the engine reports. */
class Exception extends \Exception
{
    /** @return string */
    public function __toString()
    {
        return " --> Smarty: $this->message <-- ";
    }
}
