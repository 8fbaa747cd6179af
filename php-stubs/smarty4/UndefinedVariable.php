<?php

/** Stands in for a variable that was not assigned. */
class Smarty_Undefined_Variable extends Smarty_Variable
{
    /**
     * @param string $name
     * @return null
     */
    public function __get($name)
    {
        return null;
    }
}
