global using PbPortal.Elections.Model;
