<?php

/** Variables to share among templates. */
class Smarty_Data extends Smarty_Internal_Data
{
    /** @var int */
    public static $count = 0;

    /** @var string */
    public $dataObjectName = '';

    /** @var Smarty|null */
    public $smarty = null;

    /** @var Smarty_Internal_Extension_Handler|null */
    public $ext = null;

    /**
     * @param object|array|null $_parent
     * @param Smarty|null $smarty
     * @param string|null $name
     */
    public function __construct($_parent = null, $smarty = null, $name = null)
    {
        self::$count++;
        $this->dataObjectName = $name === null ? 'Data_object ' . self::$count : "Data_object '$name'";
        $this->smarty = $smarty;
        $this->ext = new Smarty_Internal_Extension_Handler();
        \SmartyNative\data_init($this, $_parent);
    }
}
