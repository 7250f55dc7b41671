<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mapviewer-map">
    <comment>mapviewer map</comment>
    <sub-class-of type="application/json"/>
    <icon name="mapviewer"/>
    <glob pattern="*.mapview"/>
  </mime-type>
</mime-info>
