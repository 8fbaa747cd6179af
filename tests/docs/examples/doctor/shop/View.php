<?php

class View extends Smarty
{
    public function _realpath($path, $realpath = null)
    {
        return $path;
    }
}
